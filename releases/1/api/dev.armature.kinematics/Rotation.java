package dev.armature.kinematics;

public record Rotation(double xx, double xy, double xz, double yx, double yy, double yz, double zx, double zy, double zz) {
  public static final Rotation IDENTITY = null;
  public static Rotation about(Vector3 p0, double p1) { throw null; }
  public double angleTo(Rotation p0) { throw null; }
  public Vector3 apply(Vector3 p0) { throw null; }
  public Vector3 axisX() { throw null; }
  public Vector3 axisY() { throw null; }
  public Vector3 axisZ() { throw null; }
  public static Rotation between(Vector3 p0, Vector3 p1) { throw null; }
  public Rotation compose(Rotation p0) { throw null; }
  public Rotation interpolate(Rotation p0, double p1) { throw null; }
  public Rotation inverse() { throw null; }
  public boolean isFinite() { throw null; }
  public static Rotation ofAxes(Vector3 p0, Vector3 p1, Vector3 p2) { throw null; }
  public static Rotation ofRollPitchYaw(double p0, double p1, double p2) { throw null; }
  public static Rotation ofRotationVector(Vector3 p0) { throw null; }
  public Vector3 rollPitchYaw() { throw null; }
  public Vector3 rotationVector() { throw null; }
}
