package dev.armature.kinematics;

public record MotionLimits(double speed, double acceleration, double jerk) {
  public static final MotionLimits NONE = null;
  public static MotionLimits of(double p0, double p1) { throw null; }
}
