package dev.armature.kinematics.ik;

public interface Solver {
  java.util.Optional<Solver.Prepared> prepare(dev.armature.kinematics.Chain p0, Target.Kind p1);
  public interface Candidates {
    boolean offer(double... p0);
  }
  public interface Prepared {
    void solve(IkQuery p0, Solver.Candidates p1);
  }
}
