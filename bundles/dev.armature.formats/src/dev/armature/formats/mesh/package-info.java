/** Triangle meshes and their files. */
@NullMarked
package dev.armature.formats.mesh;

import org.jspecify.annotations.NullMarked;
