/**
 * The readers of mesh files, which this bundle contributes to the {@code meshReaders} point. They
 * are pure Java, so that a damaged file cannot crash the process and every platform reads the same.
 * OBJ and glTF go through libraries; COLLADA and PLY have no maintained one in Java.
 */
@NullMarked
package dev.armature.formats.mesh;

import org.jspecify.annotations.NullMarked;
