package dev.armature.kinematics.search;

import dev.armature.kinematics.ik.InverseKinematics;
import dev.armature.kinematics.ik.Target;

/** How well a tip's pose meets a target, by the tolerances of {@link InverseKinematics}. */
public enum Fit {
  EXACT,
  /** Good enough only for an arm with too few joints. */
  LOOSE,
  MISS;

  /** Compares two poses in the form of {@code Pose.toArray}. Anything that is no number misses. */
  public static Fit of(double[] tip, double[] goal, Target.Kind kind) {
    double distance = squares(tip, goal, 9, 1, 12);
    // For a small turn by θ, the matrices differ by θ√2 and a direction by θ.
    double angle =
        switch (kind) {
          case POSE -> squares(tip, goal, 0, 1, 9) / 2;
          case POSITION -> 0;
          case APPROACH -> squares(tip, goal, 2, 3, 9);
        };
    double exact = InverseKinematics.TOLERANCE * InverseKinematics.TOLERANCE;
    if (distance <= exact && angle <= exact) {
      return EXACT;
    }
    return Math.sqrt(distance) <= InverseKinematics.LOOSE_DISTANCE
            && Math.sqrt(angle) <= InverseKinematics.LOOSE_ANGLE
        ? LOOSE
        : MISS;
  }

  private static double squares(double[] a, double[] b, int from, int stride, int end) {
    double sum = 0;
    for (int i = from; i < end; i += stride) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }
}
