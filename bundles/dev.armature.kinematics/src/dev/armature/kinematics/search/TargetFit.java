package dev.armature.kinematics.search;

/** How well a tip's pose meets a target, to the tolerances of inverse kinematics. */
public enum TargetFit {
  EXACT,
  /** Good enough only for an arm with too few joints. */
  LOOSE,
  MISS;

  /** The largest error of an exact fit, in metres and in radians. */
  public static final double TOLERANCE = 1e-9;

  /** The largest errors of a loose fit, in metres and in radians. */
  public static final double LOOSE_DISTANCE = 1e-5;

  public static final double LOOSE_ANGLE = 1e-4;

  /** Compares two poses in the form of {@code Pose.toArray}. Anything that is no number misses. */
  public static TargetFit of(double[] tip, double[] goal, TaskSpace task) {
    double distance = squares(tip, goal, 9, 1);
    // For a small turn by θ, the matrices differ by θ√2 and a direction by θ.
    double angle = task == TaskSpace.POSITION ? 0 : squares(tip, goal, 2, 3);
    if (task == TaskSpace.POSE) {
      angle = (angle + squares(tip, goal, 0, 3) + squares(tip, goal, 1, 3)) / 2;
    }
    double exact = TOLERANCE * TOLERANCE;
    if (distance <= exact && angle <= exact) {
      return EXACT;
    }
    return Math.sqrt(distance) <= LOOSE_DISTANCE && Math.sqrt(angle) <= LOOSE_ANGLE ? LOOSE : MISS;
  }

  /** The squared distance between two vectors that lie at the same places in two arrays. */
  private static double squares(double[] a, double[] b, int from, int stride) {
    double x = a[from] - b[from];
    double y = a[from + stride] - b[from + stride];
    double z = a[from + 2 * stride] - b[from + 2 * stride];
    return x * x + y * y + z * z;
  }
}
