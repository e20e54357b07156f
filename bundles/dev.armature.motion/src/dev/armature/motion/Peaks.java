package dev.armature.motion;

/** Finds how much a law of fixed shape must be slowed, or may be sped up, to meet the limits. */
final class Peaks {
  private static final int SAMPLES = 96;
  private static final int FEWEST = 8;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final Spline path;
  private final Spline law;
  private int segment;
  private int phase;

  private Peaks(Spline path, Spline law) {
    this.path = path;
    this.law = law;
  }

  /** The shortest duration to which the law can be scaled. */
  static double shortest(Spline path, Spline law, Limits limits, ToolRate tool) {
    var peaks = new Peaks(path, law);
    double[] highest = new double[Derivative.values().length];
    double from = 0;
    // Between the knots of either spline, everything is one smooth polynomial.
    while (peaks.phase < law.segments()) {
      boolean more = peaks.segment + 1 < path.segments();
      double knot = more ? law.reaching(path.knot(peaks.segment + 1)) : Double.POSITIVE_INFINITY;
      double to = Math.min(knot, law.knot(peaks.phase + 1));
      if (to > from) {
        peaks.scan(from, to, limits, tool, highest);
        from = to;
      }
      if (knot <= to) {
        peaks.segment++;
      } else {
        peaks.phase++;
      }
    }
    double slowdown = 0;
    for (Derivative derivative : Derivative.values()) {
      slowdown = Math.max(slowdown, derivative.slowdown(highest[derivative.ordinal()]));
    }
    return slowdown * law.length();
  }

  private void scan(double from, double to, Limits limits, ToolRate tool, double[] highest) {
    int count = Math.max(FEWEST, (int) (SAMPLES * (to - from) / law.length()));
    double step = (to - from) / count;
    double[] values = new double[count + 1];
    for (Derivative derivative : Derivative.values()) {
      int kind = derivative.ordinal();
      for (int j = 0; j < path.size(); j++) {
        double limit = limits.of(derivative, j);
        for (int i = 0; i <= count && Double.isFinite(limit); i++) {
          values[i] = size(j, derivative, from + i * step);
          highest[kind] = Math.max(highest[kind], values[i] / limit);
        }
        for (int i = 0; i <= count && Double.isFinite(limit); i++) {
          int before = Math.max(0, i - 1);
          int after = Math.min(count, i + 1);
          if (values[i] >= Math.max(values[before], values[after])
              && values[i] > 0.8 * highest[kind] * limit) {
            double peak = summit(j, derivative, from + before * step, from + after * step);
            highest[kind] = Math.max(highest[kind], peak / limit);
          }
        }
      }
    }
    for (int i = 0; i <= count && tool.isCapped(); i++) {
      double u = from + i * step - law.knot(phase);
      double rate = tool.at(path, law.value(phase, 0, 0, u)) * law.value(phase, 0, 1, u);
      highest[0] = Math.max(highest[0], rate);
    }
  }

  /** Golden-section search. */
  private double summit(int joint, Derivative derivative, double from, double to) {
    double near = from;
    double far = to;
    double best = far - GOLDEN * (far - near);
    double height = size(joint, derivative, best);
    for (int i = 0; i < 20; i++) {
      double trial = near + GOLDEN * (far - near);
      double value = size(joint, derivative, trial);
      if (value > height) {
        near = best;
        best = trial;
        height = value;
      } else {
        far = near;
        near = trial;
      }
    }
    return height;
  }

  private double size(int joint, Derivative derivative, double time) {
    double t = time - law.knot(phase);
    double u = law.value(phase, 0, 0, t) - path.knot(segment);
    double rate = law.value(phase, 0, 1, t);
    double slope = path.value(segment, joint, 1, u);
    if (derivative == Derivative.SPEED) {
      return Math.abs(slope * rate);
    }
    double push = law.value(phase, 0, 2, t);
    double bend = path.value(segment, joint, 2, u);
    if (derivative == Derivative.ACCELERATION) {
      return Math.abs(slope * push + bend * rate * rate);
    }
    double twist = path.value(segment, joint, 3, u);
    return Math.abs(
        slope * law.value(phase, 0, 3, t) + rate * (3 * bend * push + twist * rate * rate));
  }
}
