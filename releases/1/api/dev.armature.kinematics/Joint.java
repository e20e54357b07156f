package dev.armature.kinematics;

public record Joint(String name, JointKind kind, Range range, MotionLimits limits) {
  public String beyondRange(double p0) { throw null; }
}
