package dev.armature.motion.cartesian;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.math.ArrayMath;
import dev.armature.motion.cartesian.CartesianPathSolution.PathOutcome;
import dev.armature.motion.path.CurvePoint;
import dev.armature.motion.path.SplineBuilder;

/**
 * Resolved-rate motion with damped least squares, for a glide that cannot be followed exactly. The
 * tool gives up only the direction in which the arm can hardly move.
 */
final class DampedRateIntegrator {
  /** λ², in arm lengths per radian, squared. It holds the gain to about 20. */
  private static final double DAMPING = 0.05 * 0.05;

  /** Short enough for Runge–Kutta to be stable at the edge of the workspace. */
  private static final double STEP = 0.001;

  /** The longest span that is worth integrating: some five radians, or lengths of the arm. */
  static final double MAX_SPAN = 5;

  private DampedRateIntegrator() {}

  static CartesianPathSolution solution(Chain chain, CartesianPath toolPath, double[] start) {
    var rateSolver = new JointRateSolver(chain, toolPath, DAMPING);
    double span = rateSolver.span();
    int steps = (int) Math.ceil(span / STEP);
    double width = span / steps;
    var builder = new SplineBuilder(chain.size());
    CurvePoint last = rateSolver.pointAt(0, start);
    for (int i = 0; i < steps; i++) {
      CurvePoint next =
          rateSolver.pointAt((i + 1) * width, rungeKutta(rateSolver, i * width, last, width));
      builder.hermite(width, last, next);
      last = next;
    }
    return new CartesianPathSolution(PathOutcome.DONE, builder.build(), 0, 0, -1)
        .withinRanges(chain, span);
  }

  private static double[] rungeKutta(
      JointRateSolver rateSolver, double s, CurvePoint from, double width) {
    double[] q = from.position();
    double[] k1 = from.first();
    double[] k2 = rateSolver.rates(s + width / 2, ArrayMath.advanced(q, k1, width / 2));
    double[] k3 = rateSolver.rates(s + width / 2, ArrayMath.advanced(q, k2, width / 2));
    double[] k4 = rateSolver.rates(s + width, ArrayMath.advanced(q, k3, width));
    double[] next = q.clone();
    for (int j = 0; j < q.length; j++) {
      next[j] += width * (k1[j] + 2 * (k2[j] + k3[j]) + k4[j]) / 6;
    }
    return next;
  }
}
