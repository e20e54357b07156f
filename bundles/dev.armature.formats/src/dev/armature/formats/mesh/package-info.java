/** The readers of mesh files, which this bundle contributes to the {@code meshReaders} point. */
@NullMarked
package dev.armature.formats.mesh;

import org.jspecify.annotations.NullMarked;
