package dev.armature.kinematics;

public record Axis(JointKind kind, Vector3 point, Vector3 direction) {
  public double distanceTo(Vector3 p0) { throw null; }
  public Pose motion(double p0) { throw null; }
  public Vector3 nearest(Axis p0) { throw null; }
  public Vector3 nearest(Vector3 p0) { throw null; }
  public double sineTo(Vector3 p0) { throw null; }
  public boolean turns() { throw null; }
  public Vector3 velocityAt(Vector3 p0) { throw null; }
}
