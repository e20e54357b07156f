package dev.armature.kinematics;

public enum JointKind {
  REVOLUTE, PRISMATIC;
  public double fromShown(double p0) { throw null; }
  public String show(double p0) { throw null; }
  public String shownUnit() { throw null; }
  public double toShown(double p0) { throw null; }
}
