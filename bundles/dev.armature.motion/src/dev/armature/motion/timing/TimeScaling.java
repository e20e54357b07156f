package dev.armature.motion.timing;

import dev.armature.motion.path.EffectiveLimits;
import dev.armature.motion.path.LimitedDerivative;
import dev.armature.motion.path.Spline;

/**
 * Finds how much a law of fixed shape must be slowed, or may be sped up, to meet the limits.
 * Between the knots of path and law, a joint's value is one polynomial in time, of degree up to 25,
 * whose derivatives {@link BernsteinPolynomials} bounds.
 */
final class TimeScaling {
  private static final int TOOL_SAMPLES = 96;

  private final Spline path;
  private final Spline law;
  private final EffectiveLimits limits;
  private final ToolSpeedMeasure tool;

  /** Of each derivative, the highest part of its limit that any joint has used so far. */
  private final double[] highest = new double[LimitedDerivative.values().length];

  private TimeScaling(Spline path, Spline law, EffectiveLimits limits, ToolSpeedMeasure tool) {
    this.path = path;
    this.law = law;
    this.limits = limits;
    this.tool = tool;
  }

  /** The shortest duration to which the law can be scaled. */
  static double shortest(Spline path, Spline law, EffectiveLimits limits, ToolSpeedMeasure tool) {
    var scaling = new TimeScaling(path, law, limits, tool);
    double from = 0;
    int segment = 0;
    for (int phase = 0; phase < law.segments(); ) {
      boolean more = segment + 1 < path.segments();
      double knot = more ? law.timeOf(path.knot(segment + 1)) : Double.POSITIVE_INFINITY;
      double to = Math.min(knot, law.knot(phase + 1));
      if (to > from) {
        scaling.scan(segment, phase, from, to - from);
        from = to;
      }
      if (knot <= to) {
        segment++;
      } else {
        phase++;
      }
    }
    double slowdown = 0;
    for (LimitedDerivative derivative : LimitedDerivative.values()) {
      slowdown = Math.max(slowdown, derivative.slowdown(scaling.highest[derivative.ordinal()]));
    }
    return slowdown * law.length();
  }

  private void scan(int segment, int phase, double from, double width) {
    double[] advance = new double[Spline.TERMS];
    law.expand(phase, 0, from - law.knot(phase), width, advance, 0);
    double offset = advance[0] - path.knot(segment);
    advance[0] = 0;
    double[][] powers = powers(advance, path.isStraight() ? 1 : Spline.TERMS - 1);
    double[] series = new double[Spline.TERMS];
    for (LimitedDerivative derivative : LimitedDerivative.values()) {
      int kind = derivative.ordinal();
      for (int m = 0; m < powers.length; m++) {
        powers[m] = differentiated(powers[m], width);
      }
      for (int j = 0; j < path.size(); j++) {
        double limit = limits.of(derivative, j);
        if (Double.isFinite(limit)) {
          path.expand(segment, j, offset, 1, series, 0);
          double[] used = new double[powers[0].length];
          for (int m = 0; m < powers.length; m++) {
            double weight = series[m + 1] / limit;
            for (int k = 0; k < used.length; k++) {
              used[k] += weight * powers[m][k];
            }
          }
          highest[kind] =
              BernsteinPolynomials.peak(BernsteinPolynomials.ofPowers(used), highest[kind]);
        }
      }
    }
    int count = 1 + (int) (TOOL_SAMPLES * width / law.length());
    for (int i = 0; i <= count && tool.isCapped(); i++) {
      double u = from + width * i / count - law.knot(phase);
      double rate = tool.at(path, law.value(phase, 0, 0, u)) * law.value(phase, 0, 1, u);
      highest[0] = Math.max(highest[0], rate);
    }
  }

  /** The first powers of a polynomial, from the first, all with the length of the last. */
  private static double[][] powers(double[] base, int count) {
    int degree = base.length - 1;
    double[][] powers = new double[count][count * degree + 1];
    System.arraycopy(base, 0, powers[0], 0, base.length);
    for (int m = 1; m < count; m++) {
      for (int k = 0; k <= m * degree; k++) {
        for (int i = 0; i <= degree; i++) {
          powers[m][k + i] += powers[m - 1][k] * base[i];
        }
      }
    }
    return powers;
  }

  private static double[] differentiated(double[] c, double width) {
    double[] result = new double[c.length - 1];
    for (int k = 0; k < result.length; k++) {
      result[k] = c[k + 1] * (k + 1) / width;
    }
    return result;
  }
}
