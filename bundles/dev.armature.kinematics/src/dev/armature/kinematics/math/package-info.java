/** Trigonometry and array arithmetic for inner loops. */
@NullMarked
package dev.armature.kinematics.math;

import org.jspecify.annotations.NullMarked;
