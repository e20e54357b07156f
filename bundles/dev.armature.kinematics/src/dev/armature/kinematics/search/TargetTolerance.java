package dev.armature.kinematics.search;

import dev.armature.kinematics.ik.InverseKinematics;
import dev.armature.kinematics.ik.Target;

/** How well a tip's pose meets a target, by the tolerances of {@link InverseKinematics}. */
public enum TargetTolerance {
  EXACT,
  /** Good enough only for an arm with too few joints. */
  LOOSE,
  MISS;

  /** Compares two poses in the form of {@code Pose.toArray}. Anything that is no number misses. */
  public static TargetTolerance of(double[] tip, double[] goal, Target.Kind kind) {
    double distance = squares(tip, goal, 9, 1);
    // For a small turn by θ, the matrices differ by θ√2 and a direction by θ.
    double angle = kind == Target.Kind.POSITION ? 0 : squares(tip, goal, 2, 3);
    if (kind == Target.Kind.POSE) {
      angle = (angle + squares(tip, goal, 0, 3) + squares(tip, goal, 1, 3)) / 2;
    }
    double exact = InverseKinematics.TOLERANCE * InverseKinematics.TOLERANCE;
    if (distance <= exact && angle <= exact) {
      return EXACT;
    }
    return Math.sqrt(distance) <= InverseKinematics.LOOSE_DISTANCE
            && Math.sqrt(angle) <= InverseKinematics.LOOSE_ANGLE
        ? LOOSE
        : MISS;
  }

  /** The squared distance between two vectors that lie at the same places in two arrays. */
  private static double squares(double[] a, double[] b, int from, int stride) {
    double x = a[from] - b[from];
    double y = a[from + stride] - b[from + stride];
    double z = a[from + 2 * stride] - b[from + 2 * stride];
    return x * x + y * y + z * z;
  }
}
