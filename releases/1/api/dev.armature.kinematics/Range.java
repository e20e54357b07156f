package dev.armature.kinematics;

public record Range(double lower, double upper) {
  public static final double TOLERANCE = 1.0E-9;
  public static final Range UNBOUNDED = null;
  public double clamp(double p0) { throw null; }
  public boolean contains(double p0) { throw null; }
  public boolean isBounded() { throw null; }
}
