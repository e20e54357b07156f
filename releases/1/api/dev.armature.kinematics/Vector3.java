package dev.armature.kinematics;

public record Vector3(double x, double y, double z) {
  public static final Vector3 X = null;
  public static final Vector3 Y = null;
  public static final Vector3 Z = null;
  public static final Vector3 ZERO = null;
  public double angleTo(Vector3 p0) { throw null; }
  public Vector3 cross(Vector3 p0) { throw null; }
  public double distanceTo(Vector3 p0) { throw null; }
  public double dot(Vector3 p0) { throw null; }
  public boolean isFinite() { throw null; }
  public Vector3 minus(Vector3 p0) { throw null; }
  public Vector3 negated() { throw null; }
  public double norm() { throw null; }
  public Vector3 normalized() { throw null; }
  public Vector3 perpendicular() { throw null; }
  public Vector3 plus(Vector3 p0) { throw null; }
  public Vector3 times(double p0) { throw null; }
}
