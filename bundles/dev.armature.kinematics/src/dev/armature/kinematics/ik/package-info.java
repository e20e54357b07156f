/**
 * Inverse kinematics. Callers use {@link dev.armature.kinematics.ik.InverseKinematics}; plug-ins
 * implement {@link dev.armature.kinematics.ik.Solver}.
 */
@NullMarked
package dev.armature.kinematics.ik;

import org.jspecify.annotations.NullMarked;
