package dev.armature.kinematics;

public record Pose(Vector3 position, Rotation rotation) {
  public static final int ARRAY_LENGTH = 12;
  public static final Pose IDENTITY = null;
  public Vector3 apply(Vector3 p0) { throw null; }
  public Pose compose(Pose p0) { throw null; }
  public Pose inverse() { throw null; }
  public boolean isFinite() { throw null; }
  public static Pose of(Rotation p0) { throw null; }
  public static Pose of(Vector3 p0) { throw null; }
  public static Pose of(double p0, double p1, double p2, double p3, double p4, double p5) { throw null; }
  public static Pose ofArray(double[] p0) { throw null; }
  public double[] toArray() { throw null; }
  public double[][] toMatrix() { throw null; }
}
