/**
 * URDF in and out. What URDF cannot say (the chosen chain, the tool, capsules, links that may
 * touch) is written with the prefix {@code armature:}, which other programs ignore.
 */
@NullMarked
package dev.armature.formats.urdf;

import org.jspecify.annotations.NullMarked;
