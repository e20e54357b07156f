package dev.armature.planner;

import dev.armature.base.DiagnosticCode;
import dev.armature.kinematics.JointVector;
import dev.armature.planner.MotionPlan.CommandDiagnostic;
import dev.armature.scene.ArmWorld;
import dev.armature.scene.MultiArmWorld;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Plans motions for a front end that has no program: it solves, times and checks them for
 * collisions with the same code as the interpreter. Keep one for as long as the world stays the
 * same, and use it from one thread at a time.
 *
 * <pre>
 * var planner = new MotionPlanner(world, 50);
 * MotionPlan plan = planner.plan(joints, 0, List.of(new MoveTo(Goal.of(pose))), () -&gt; false);
 * </pre>
 */
public final class MotionPlanner {
  private final MultiArmWorld world;
  private final double rate;
  private final IkSolverCache solvers = new IkSolverCache();

  /** The rate is in control periods a second. A motion that stops lasts a whole number of them. */
  public MotionPlanner(MultiArmWorld world, double rate) {
    this.world = world;
    this.rate = rate;
  }

  /**
   * Plans commands for one arm, from rest to rest, while the others stand still. It ends at the
   * first error.
   *
   * @param start the joints of each arm of the world
   * @throws CancellationException once {@code cancelled} is true
   */
  public MotionPlan plan(
      List<JointVector> start,
      int armIndex,
      List<? extends MotionCommand> commands,
      BooleanSupplier cancelled) {
    var collector = new PlanCollector(cancelled, new ArrayList<>(), new ArrayList<>());
    var timeline = new MotionTimeline<>(world, rate, collector);
    List<ArmPlanner<Integer>> arms = new ArrayList<>();
    for (ArmWorld own : world.worlds()) {
      JointVector joints = start.get(arms.size());
      if (joints.size() != own.chain().size()) {
        throw new IllegalArgumentException(
            joints + " is not " + own.chain().size() + " joint values");
      }
      own.warnings()
          .forEach(shape -> collector.report(MotionPlan.START, shape.code(), shape.message()));
      var arm = new ArmPlanner<>(arms.size(), timeline, solvers);
      arm.startAt(MotionPlan.START, joints);
      arms.add(arm);
    }
    if (!collector.hasFailed()) {
      collector.slices.add(timeline.checkAtRest(MotionPlan.START, "At the start"));
    }
    ArmPlanner<Integer> arm = arms.get(armIndex);
    for (int i = 0; i < commands.size() && !collector.hasFailed(); i++) {
      collector.checkCancelled(i);
      try {
        arm.execute(i, commands.get(i));
      } catch (MotionException e) {
        collector.report(i, e.code(), e.getMessage());
      }
    }
    arm.queue().flush(commands.size() - 1);
    return new MotionPlan(collector.slices, collector.diagnostics);
  }

  private record PlanCollector(
      BooleanSupplier cancelled, List<TimeSlice> slices, List<CommandDiagnostic> diagnostics)
      implements PlanningListener<Integer> {
    @Override
    public void report(Integer command, DiagnosticCode code, String message) {
      diagnostics.add(new CommandDiagnostic(command, code, message));
    }

    @Override
    public boolean hasFailed() {
      return diagnostics.stream().anyMatch(CommandDiagnostic::isError);
    }

    @Override
    public void advance(SortedMap<Integer, Integer> commands, TimeSlice slice) {
      slices.add(slice);
    }

    @Override
    public void checkCancelled(Integer command) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
    }
  }
}
