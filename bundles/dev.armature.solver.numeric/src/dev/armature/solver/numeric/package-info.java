/** Inverse kinematics for any chain, by damped least squares with restarts. */
@NullMarked
package dev.armature.solver.numeric;

import org.jspecify.annotations.NullMarked;
