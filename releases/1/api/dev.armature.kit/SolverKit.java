package dev.armature.kit;

public final class SolverKit {
  SolverKit() {}
  public static dev.armature.kinematics.Chain chain(String p0) { throw null; }
  public static java.util.List<Check> checks(String p0, dev.armature.kinematics.Chain p1, dev.armature.kinematics.ik.Target.Kind p2) { throw null; }
}
