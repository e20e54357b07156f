package dev.armature.kinematics.ik;

public record Target(dev.armature.kinematics.Pose pose, Target.Kind kind) {
  public double angleTo(dev.armature.kinematics.Pose p0) { throw null; }
  public static Target approach(dev.armature.kinematics.Vector3 p0, dev.armature.kinematics.Vector3 p1) { throw null; }
  public double distanceTo(dev.armature.kinematics.Pose p0) { throw null; }
  public static Target pose(dev.armature.kinematics.Pose p0) { throw null; }
  public static Target position(dev.armature.kinematics.Vector3 p0) { throw null; }
  public enum Kind {
    POSE, POSITION, APPROACH;
    public int constraints() { throw null; }
  }
}
