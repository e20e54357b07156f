/** Finds the joint path that takes the tool along a line, an arc or a glide. */
@NullMarked
package dev.armature.motion.cartesian;

import org.jspecify.annotations.NullMarked;
