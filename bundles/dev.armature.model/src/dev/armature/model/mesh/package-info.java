/**
 * Triangle meshes, and the internal extension point through which mesh files are read. The readers
 * themselves are in {@code dev.armature.formats}.
 */
@NullMarked
package dev.armature.model.mesh;

import org.jspecify.annotations.NullMarked;
