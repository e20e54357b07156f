/** Translates MJCF, the model format of MuJoCo, into the tree that the URDF importer reads. */
@NullMarked
package dev.armature.formats.mjcf;

import org.jspecify.annotations.NullMarked;
