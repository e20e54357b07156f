package dev.armature.benchmarks;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.MotionLimits;
import dev.armature.motion.MotionOptions;
import dev.armature.motion.MotionRequest;
import dev.armature.motion.PlanningResult;
import dev.armature.motion.VelocityProfile;
import dev.armature.motion.generator.TrajectoryGenerator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Plans jerk-limited moves of six joints from rest to rest, between random postures. */
@State(Scope.Thread)
@OperationsPerInvocation(Problem.COUNT)
public class Profiling {
  private static final MotionOptions SCURVE =
      MotionOptions.DEFAULT.withProfile(VelocityProfile.SCURVE);

  private Problem problem;
  private Chain chain;

  @Setup
  public void load() {
    problem = Problem.of("abb_irb120");
    Chain own = problem.chain();
    var joints =
        own.joints().stream()
            .map(
                j ->
                    new Joint(
                        j.name(),
                        j.kind(),
                        j.range(),
                        new MotionLimits(j.limits().speed(), 20, 200)))
            .toList();
    chain = new Chain(joints, own.segments(), own.tip());
  }

  @Benchmark
  @Goal(per = Goal.Baseline.FORWARD, atMost = 6)
  public void scurve(Blackhole sink) {
    var generator = new TrajectoryGenerator<String>(chain.home(), 0.02);
    for (JointVector q : problem.joints()) {
      PlanningResult<String> result =
          generator.add(new MotionRequest.JointMove(chain, q), SCURVE, "move");
      sink.consume(result.motions().get(0));
    }
  }
}
