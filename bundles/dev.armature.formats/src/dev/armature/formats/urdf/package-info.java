/**
 * Reads URDF, including the elements with the prefix {@code armature:} that our own export adds.
 */
@NullMarked
package dev.armature.formats.urdf;

import org.jspecify.annotations.NullMarked;
