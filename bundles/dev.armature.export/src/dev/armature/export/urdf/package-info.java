/**
 * Exports an arm as URDF. What URDF cannot say (the chosen chain, the tool, capsules, links that
 * may touch) is written with the prefix {@code armature:}, which other programs ignore.
 */
@NullMarked
package dev.armature.export.urdf;

import org.jspecify.annotations.NullMarked;
