package dev.armature.planner;

import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointKind;

/** What "slowly" means, for motion that no program has asked for. */
public final class SlowLimits {

  /** The part of a joint's limits that is used. */
  static final double PART = 0.25;

  private static final double ANGULAR_SPEED = Math.toRadians(30);
  private static final double LINEAR_SPEED = 0.05;

  /** Seconds from rest to the slow speed, at the least. */
  private static final double RAMP = 0.25;

  private SlowLimits() {}

  public static double speed(Joint joint) {
    double most = joint.kind() == JointKind.REVOLUTE ? ANGULAR_SPEED : LINEAR_SPEED;
    return Math.min(most, PART * joint.limits().speed());
  }

  static double acceleration(Joint joint) {
    return Math.min(speed(joint) / RAMP, PART * joint.limits().acceleration());
  }
}
