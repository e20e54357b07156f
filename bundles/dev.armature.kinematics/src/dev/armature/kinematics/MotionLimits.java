package dev.armature.kinematics;

/** The largest speed, acceleration and jerk of a joint. A limit that is not given is infinite. */
public record MotionLimits(double speed, double acceleration, double jerk) {
  public static final MotionLimits NONE =
      new MotionLimits(
          Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Limits with no bound on jerk. */
  public static MotionLimits of(double speed, double acceleration) {
    return new MotionLimits(speed, acceleration, Double.POSITIVE_INFINITY);
  }
}
