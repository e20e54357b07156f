package dev.armature.motion;

import dev.armature.kinematics.Chain;
import dev.armature.motion.Trace.Outcome;

/**
 * Resolved-rate motion with damped least squares, for a glide that cannot be followed exactly. The
 * tool gives up only the direction in which the arm can hardly move.
 */
final class DampedGlide {
  /** λ², in arm lengths per radian, squared. It holds the gain to about 20. */
  private static final double DAMPING = 0.05 * 0.05;

  /** Short enough for Runge–Kutta to be stable where the tool presses against its reach. */
  private static final double STEP = 0.001;

  private static final double STALLED = 1e-7;

  private DampedGlide() {}

  static Trace trace(Chain chain, ToolPath tool, double[] start) {
    var resolver = new Resolver(chain, tool, DAMPING);
    double span = resolver.span();
    double steps = Math.ceil(span / STEP);
    double width = span / steps;
    var builder = new SplineBuilder(chain.size());
    Node last = resolver.node(0, start);
    Outcome outcome = Outcome.DONE;
    for (int i = 0; i < steps && outcome == Outcome.DONE; i++) {
      double s = i * width;
      Node next = resolver.node(s + width, rungeKutta(resolver, s, last, width));
      if (resolver.gain(next.first()) < STALLED && tool.bend().norm() == 0 && i + 1 < steps) {
        Node still = Node.resting(next.position());
        builder.hermite(width, last, still).hermite(span - s - width, still, still);
        break;
      }
      builder.hermite(width, last, next);
      last = next;
      outcome = i < Trace.MOST_SEGMENTS ? Outcome.DONE : Outcome.TOO_LONG;
    }
    return new Trace(outcome, builder.build(), 0, 0, -1).withinRanges(chain, span);
  }

  private static double[] rungeKutta(Resolver resolver, double s, Node from, double width) {
    double[] q = from.position();
    double[] k1 = from.first();
    double[] k2 = resolver.rates(s + width / 2, Resolver.advanced(q, k1, width / 2));
    double[] k3 = resolver.rates(s + width / 2, Resolver.advanced(q, k2, width / 2));
    double[] k4 = resolver.rates(s + width, Resolver.advanced(q, k3, width));
    double[] next = q.clone();
    for (int j = 0; j < q.length; j++) {
      next[j] += width * (k1[j] + 2 * (k2[j] + k3[j]) + k4[j]) / 6;
    }
    return next;
  }
}
