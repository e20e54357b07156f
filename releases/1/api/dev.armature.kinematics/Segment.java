package dev.armature.kinematics;

public record Segment(Pose origin, JointKind kind, Vector3 axis, int joint, double ratio, double offset) {
  public Segment(Pose p0, JointKind p1, Vector3 p2, int p3) { this((Pose) (Object) null, (JointKind) (Object) null, (Vector3) (Object) null, (int) (Object) null, (double) (Object) null, (double) (Object) null); }
  public Pose poseAt(double p0) { throw null; }
}
