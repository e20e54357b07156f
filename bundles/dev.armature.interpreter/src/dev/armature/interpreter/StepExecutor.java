package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.ik.Target;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.eval.EvaluatedArguments;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.TypeAssertions;
import dev.armature.model.robot.Socket;
import dev.armature.planner.ArmPlanner;
import dev.armature.planner.Goal;
import dev.armature.planner.IkOptions;
import dev.armature.planner.MotionQueue;
import dev.armature.planner.StepPlanner;
import dev.armature.scene.ArmWorld;
import dev.armature.scene.BasePlacement;
import dev.armature.scene.DisplayNames;
import dev.armature.scene.GripResult;
import java.util.List;
import java.util.Optional;

/** Carries out {@code step}: takes the free end to a socket, and makes it the end that is held. */
final class StepExecutor {
  /** How far an end is lifted unless the step says, as a part of the arm's length. */
  private static final double DEFAULT_LIFT = 0.05;

  private static final double MAX_LATCH_TIME = 3600;

  private final TaskState state;
  private final LatchController latches;

  StepExecutor(TaskState state, LatchController latches) {
    this.state = state;
    this.latches = latches;
  }

  /**
   * After an error on the way, the arm is taken to have arrived, so that later steps are checked.
   */
  void step(
      CallFrame frame, Value target, Expression source, List<Goal> via, MotionSettings settings) {
    ArmPlanner<CallFrame> planner = state.planner();
    MotionQueue<CallFrame> queue = planner.queue();
    queue.flush(frame);
    Socket socket;
    try {
      socket = socketAt(frame, target, source);
    } catch (InputException e) {
      state.reporter.report(frame, e.diagnostic());
      throw new TaskAbortedException(); // it is not known where the arm is meant to stand next
    }
    Pose seat = BasePlacement.endPoseIn(socket);
    var label = new SourceLabel("step", new Value.PoseValue(seat), source);
    IkOptions ik = settings.ik();
    List<JointVector> seated = planner.allSolutions(Target.pose(seat), queue.joints(), ik);
    if (seated.isEmpty()) {
      planner.nearest(
          frame,
          new Goal.ToolGoal(Target.pose(seat), label),
          queue.joints(),
          ik); // which reports why
      queue.fail();
    } else if (!queue.isPositionUnknown()) {
      state.tryMotion(
          frame,
          settings,
          () -> {
            double lift = lift(settings);
            latches.beforeStep(frame, settings.arguments());
            boolean avoid =
                !settings.arguments().has("avoid") || settings.arguments().flag("avoid");
            StepPlanner.plan(
                planner,
                frame,
                new StepPlanner.StepRequest(
                    socket, label, via, lift, avoid, settings.timing(), ik));
          });
    }
    if (queue.isPositionUnknown() && !seated.isEmpty()) {
      queue.resumeAt(seated.get(0));
    }
    state.armContext().standOn(socket);
    latches.afterStep(
        frame, state.reporter.hasFailed() ? EvaluatedArguments.NONE : settings.arguments());
  }

  private Socket socketAt(CallFrame frame, Value target, Expression source) {
    ArmWorld world = state.armContext().world();
    if (world.socket().isEmpty()) {
      throw SourceFile.error(
          frame.node(),
          DiagnosticCode.NOT_ON_SOCKET,
          world.arm().arm().getName()
              + " does not stand on a socket, so it cannot walk. Declare one in the cell, and start"
              + " there with the task's 'at'.");
    }
    if (world.held().isPresent()) {
      throw SourceFile.error(
          frame.node(),
          GripResult.MissReason.ALREADY_HOLDING.code(),
          "The end that is to latch still holds "
              + DisplayNames.part(world.held().get())
              + ". Release it first.");
    }
    Pose pose = target instanceof Value.PoseValue value ? value.pose() : null;
    Socket goal = pose == null ? null : BasePlacement.socketAt(world.cell(), pose).orElse(null);
    if (goal == null) {
      List<String> names =
          BasePlacement.sockets(world.cell()).stream().map(Socket::getName).toList();
      throw SourceFile.error(
          source,
          DiagnosticCode.NOT_A_SOCKET,
          TypeAssertions.quote(source)
              + " is not a socket of the task's cell. Step to "
              + DisplayFormat.orList(names)
              + ".");
    }
    for (ArmWorld other : state.timeline.cellWorld().worlds()) {
      if (other.socket().equals(Optional.of(goal))) {
        throw SourceFile.error(
            source,
            DiagnosticCode.PLACE_OCCUPIED,
            other.arm().arm().getName()
                + " stands on socket '"
                + goal.getName()
                + "'. Step to a free one.");
      }
    }
    return goal;
  }

  private static double lift(MotionSettings settings) {
    EvaluatedArguments arguments = settings.arguments();
    if (arguments.number("latch") < 0 || arguments.number("latch") > MAX_LATCH_TIME) {
      throw arguments.error(
          "latch",
          DiagnosticCode.BAD_VALUE,
          "A latch cannot take "
              + arguments.get("latch").show()
              + ". Give a time from 0 to "
              + DisplayFormat.time(MAX_LATCH_TIME)
              + ".");
    }
    double lift = arguments.number("lift", DEFAULT_LIFT * settings.chain().length());
    if (lift <= 0) {
      throw arguments.error(
          "lift",
          DiagnosticCode.BAD_VALUE,
          "A lift of "
              + DisplayFormat.length(lift)
              + " does not clear the socket. Give a distance above zero.");
    }
    return lift;
  }
}
