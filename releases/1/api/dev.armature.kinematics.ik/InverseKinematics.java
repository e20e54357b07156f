package dev.armature.kinematics.ik;

public final class InverseKinematics {
  public static final double LOOSE_ANGLE = 1.0E-4;
  public static final double LOOSE_DISTANCE = 1.0E-5;
  public static final double TOLERANCE = 1.0E-9;
  InverseKinematics() {}
  public dev.armature.kinematics.Chain chain() { throw null; }
  public Configuration configuration(dev.armature.kinematics.JointVector p0) { throw null; }
  public static InverseKinematics of(dev.armature.kinematics.Chain p0) { throw null; }
  public static InverseKinematics of(dev.armature.kinematics.Chain p0, String p1) { throw null; }
  public IkResult solve(IkQuery p0) { throw null; }
}
