package dev.armature.model;

import dev.armature.kinematics.Pose;

/**
 * One row of a Denavit–Hartenberg table, in metres and radians. The joint's value adds to {@code
 * theta} if it turns, and to {@code d} if it slides.
 */
public record DhRow(double theta, double d, double a, double alpha) {
  /** Rz(theta)·Tz(d). */
  Pose alongZ() {
    return Pose.of(0, 0, d, 0, 0, theta);
  }

  /** Tx(a)·Rx(alpha). */
  Pose alongX() {
    return Pose.of(a, 0, 0, alpha, 0, 0);
  }
}
