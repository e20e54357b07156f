package dev.armature.benchmarks;

import dev.armature.kinematics.JointVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Forward kinematics and the Jacobian, in the forms that return a new value. */
@State(Scope.Thread)
@OperationsPerInvocation(Problem.COUNT)
public class Forward {
  @Param({"abb_irb120", "ur5", "franka_panda", "kuka_iiwa14"})
  public String arm;

  private Problem problem;

  @Setup
  public void load() {
    problem = Problem.of(arm);
  }

  @Benchmark
  @Goal(per = Goal.Baseline.FORWARD, atMost = 1.0 / 3)
  public void pose(Blackhole sink) {
    for (JointVector q : problem.joints()) {
      sink.consume(problem.chain().forward(q));
    }
  }

  @Benchmark
  @Goal(per = Goal.Baseline.JACOBIAN, atMost = 1.0 / 3)
  public void jacobian(Blackhole sink) {
    for (JointVector q : problem.joints()) {
      sink.consume(problem.chain().jacobian(q));
    }
  }
}
