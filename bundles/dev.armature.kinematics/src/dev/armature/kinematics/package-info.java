/**
 * Immutable geometry and serial chains, in metres and radians.
 *
 * <p>Inside this bundle {@code X_AB} is the pose of frame B in frame A, so that {@code X_AB ∘ X_BC
 * = X_AC}; {@code R_AB} and {@code p_AB} are its rotation and position.
 */
@NullMarked
package dev.armature.kinematics;

import org.jspecify.annotations.NullMarked;
