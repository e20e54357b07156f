package dev.armature.motion;

/** A cap on how fast a motion goes. The arm's own limits always hold as well. */
public record Speed(Kind kind, double value) {
  /** No cap beyond the arm's limits. */
  public static final Speed FULL = fraction(1);

  /** What is capped. */
  public enum Kind {
    /** Every joint's speed, as a part of its limit: above 0 and at most 1. */
    FRACTION,
    /** The speed of the tool's origin, in m/s. */
    TOOL,
    /** In rad/s: the tool's turning on a line, arc or glide, otherwise every revolute joint. */
    ANGULAR
  }

  public static Speed fraction(double ofLimits) {
    return new Speed(Kind.FRACTION, ofLimits);
  }

  public static Speed tool(double metresPerSecond) {
    return new Speed(Kind.TOOL, metresPerSecond);
  }

  public static Speed angular(double radiansPerSecond) {
    return new Speed(Kind.ANGULAR, radiansPerSecond);
  }
}
