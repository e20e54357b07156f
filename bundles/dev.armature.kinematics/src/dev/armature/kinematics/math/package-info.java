/** Scalar mathematics for inner loops. */
@NullMarked
package dev.armature.kinematics.math;

import org.jspecify.annotations.NullMarked;
