package dev.armature.motion.timing;

/**
 * Polynomials over [0, 1] in Bernstein form, where the coefficients enclose the values and close in
 * on them as the interval is halved.
 */
final class BernsteinPolynomials {
  /** How far above the true peak, relatively, a bound may lie. */
  private static final double TOLERANCE = 1e-10;

  private static final int MAX_DEPTH = 24;

  private BernsteinPolynomials() {}

  /** Converts a power series, in place. */
  static double[] ofPowers(double[] c) {
    int degree = c.length - 1;
    double binomial = 1;
    for (int k = 1; k <= degree; k++) {
      binomial *= (double) (degree - k + 1) / k;
      c[k] /= binomial;
    }
    for (int k = 1; k <= degree; k++) {
      for (int i = degree; i >= k; i--) {
        c[i] += c[i - 1];
      }
    }
    return c;
  }

  /** The larger of {@code known} and a tight upper bound on the size. It overwrites {@code b}. */
  static double peak(double[] b, double known) {
    return peak(b, known, MAX_DEPTH);
  }

  private static double peak(double[] b, double known, int depth) {
    int degree = b.length - 1;
    double reached = Math.max(known, Math.max(Math.abs(b[0]), Math.abs(b[degree])));
    int top = 0;
    for (int k = 1; k <= degree; k++) {
      top = Math.abs(b[k]) > Math.abs(b[top]) ? k : top;
    }
    if (!(Math.abs(b[top]) > reached * (1 + TOLERANCE)) || depth == 0) {
      return Math.max(reached, Math.abs(b[top]));
    }
    // De Casteljau's halving leaves the right half in b.
    double[] left = new double[b.length];
    for (int k = 0; k <= degree; k++) {
      left[k] = b[0];
      for (int i = 0; i < degree - k; i++) {
        b[i] = (b[i] + b[i + 1]) / 2;
      }
    }
    boolean leftFirst = 2 * top < degree;
    reached = peak(leftFirst ? left : b, reached, depth - 1);
    return peak(leftFirst ? b : left, reached, depth - 1);
  }
}
