package dev.armature.kinematics.ik;

public record IkQuery(Target target, dev.armature.kinematics.JointVector near, IkQuery.Wanted wanted, java.util.Map<Integer, Double> locks, Configuration configuration, long seed) {
  public IkQuery all() { throw null; }
  public IkQuery any() { throw null; }
  public IkQuery in(Configuration p0) { throw null; }
  public IkQuery locking(int p0, double p1) { throw null; }
  public static IkQuery of(Target p0, dev.armature.kinematics.JointVector p1) { throw null; }
  public IkQuery seeded(long p0) { throw null; }
  public enum Wanted {
    ANY, NEAREST, ALL;
  }
}
