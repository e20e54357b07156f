package dev.armature.kinematics;

/** The values that a joint may take, ends included. An end may be infinite. */
public record Range(double lower, double upper) {
  public static final Range UNBOUNDED =
      new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Rounding may put a value that is at an end this far beyond it. */
  public static final double TOLERANCE = 1e-9;

  public Range {
    if (!(lower <= upper)) {
      throw new IllegalArgumentException("a range cannot run from " + lower + " to " + upper);
    }
  }

  /** Whether the value is inside, to within {@link #TOLERANCE}. */
  public boolean contains(double value) {
    return value >= lower - TOLERANCE && value <= upper + TOLERANCE;
  }

  /** The nearest value inside. */
  public double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  public boolean isBounded() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  /** How far a value is outside; zero for one within. */
  public double excess(double value) {
    return Math.abs(value - clamp(value));
  }
}
