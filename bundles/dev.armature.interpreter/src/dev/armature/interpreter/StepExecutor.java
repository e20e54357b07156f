package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.interpreter.TargetResolver.SourceTarget;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.lang.eval.EvaluatedArguments;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.TypeAssertions;
import dev.armature.model.robot.Socket;
import dev.armature.scene.ArmWorld;
import dev.armature.scene.BasePlacement;
import dev.armature.scene.DisplayNames;
import dev.armature.scene.GripResult;
import java.util.List;
import java.util.Optional;

/** Carries out {@code step}: takes the free end to a socket, and makes it the end that is held. */
final class StepExecutor {
  /** How far an end is lifted unless the step says, as a part of the arm's length. */
  private static final double USUAL_LIFT = 0.05;

  private static final double LONGEST_LATCH = 3600;

  private final TaskState state;
  private final TargetResolver targets;
  private final LatchController latches;
  private final TaskObserver observer;

  StepExecutor(
      TaskState state, TargetResolver targets, LatchController latches, TaskObserver observer) {
    this.state = state;
    this.targets = targets;
    this.latches = latches;
    this.observer = observer;
  }

  /**
   * After an error on the way, the arm is taken to have arrived, so that later steps are checked.
   */
  void step(CallFrame frame, SourceTarget target, List<SourceTarget> via, MotionSettings settings) {
    ArmMotionQueue motionQueue = state.motionQueue();
    motionQueue.settle(frame);
    Socket goal;
    try {
      goal = goal(frame, target);
    } catch (InputException e) {
      state.reporter.report(frame, e.diagnostic());
      throw new TaskAbortedException(); // there is no telling where the arm is meant to stand from
      // here on
    }
    var seat = new SourceTarget(new Value.PoseValue(BasePlacement.seatIn(goal)), target.source());
    List<JointVector> seated = targets.quietly(frame, seat, motionQueue.joints(), settings);
    if (seated.isEmpty()) {
      targets.all(frame, seat, motionQueue.joints(), settings); // which says why
      motionQueue.lose();
    } else if (!motionQueue.isLost()) {
      try {
        double lift = lift(settings);
        latches.ready(frame, settings.arguments());
        new StepMotion(frame, settings, state, targets, observer).take(goal, lift, target, via);
      } catch (InputException e) {
        state.reporter.report(frame, e.diagnostic());
        motionQueue.lose();
      }
    }
    if (motionQueue.isLost() && !seated.isEmpty()) {
      motionQueue.resumeAt(seated.get(0));
    }
    state.armContext().standOn(goal);
    latches.handOver(
        frame, state.reporter.hasUpset() ? EvaluatedArguments.NONE : settings.arguments());
  }

  private Socket goal(CallFrame frame, SourceTarget target) {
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
    Pose pose = target.value() instanceof Value.PoseValue value ? value.pose() : null;
    Socket goal = pose == null ? null : BasePlacement.socketAt(world.cell(), pose).orElse(null);
    if (goal == null) {
      List<String> names =
          BasePlacement.sockets(world.cell()).stream().map(Socket::getName).toList();
      throw SourceFile.error(
          target.source(),
          DiagnosticCode.NOT_A_SOCKET,
          TypeAssertions.quote(target.source())
              + " is not a socket of the task's cell. Step to "
              + DisplayFormat.either(names)
              + ".");
    }
    for (ArmWorld other : state.timeline.cellWorld().worlds()) {
      if (other.socket().equals(Optional.of(goal))) {
        throw SourceFile.error(
            target.source(),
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
    if (arguments.number("latch") < 0 || arguments.number("latch") > LONGEST_LATCH) {
      throw arguments.error(
          "latch",
          DiagnosticCode.BAD_VALUE,
          "A latch cannot take "
              + arguments.get("latch").show()
              + ". Give a time from 0 to "
              + DisplayFormat.time(LONGEST_LATCH)
              + ".");
    }
    double lift = arguments.number("lift", USUAL_LIFT * settings.chain().length());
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
