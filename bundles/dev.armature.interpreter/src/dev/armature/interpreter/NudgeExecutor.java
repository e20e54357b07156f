package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.RefusedException;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.ik.IkResult;
import dev.armature.kinematics.ik.Target;
import dev.armature.lang.ast.Nudge;
import dev.armature.lang.eval.EvaluatedArguments;
import dev.armature.lang.eval.ExpressionEvaluator;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Carries out one {@code nudge}. No time passes for the task while the operator thinks. */
final class NudgeExecutor {
  private static final double WITHIN = 0.05;
  private static final double TURN = Math.toRadians(30);
  private static final double SPEED = 0.25;

  /** A shift of the tool that swings a joint further than this has changed the arm's posture. */
  private static final double SWING = Math.toRadians(45);

  /** How often a task that waits looks whether it has been stopped, in milliseconds. */
  private static final long POLL = 20;

  private final CallFrame frame;
  private final TaskState state;
  private final TargetResolver targets;
  private final MotionSettings settings;
  private final Chain chain;
  private final NudgeSession pause;
  private final Pose paused;
  private final Set<Integer> locked;
  private boolean attended;

  NudgeExecutor(
      CallFrame frame,
      ExpressionEvaluator evaluator,
      EvaluatedArguments inherited,
      TaskState state,
      TargetResolver targets) {
    this.frame = frame;
    this.state = state;
    this.targets = targets;
    var nudge = (Nudge) frame.node();
    EvaluatedArguments arguments =
        MotionSettings.options("nudge", nudge, nudge.getOptions(), evaluator, inherited);
    chain = state.chain();
    settings = new MotionSettings(arguments, chain);
    state.motionQueue().settle(frame);
    pause =
        new NudgeSession(
            evaluator.evaluate(nudge.getMessage()).show(), chain, state.motionQueue().joints());
    paused = chain.forward(pause.goal());
    locked = settings.locked(pause.goal());
  }

  void run(TaskObserver observer) {
    if (state.motionQueue().isLost()) {
      return;
    }
    requireOthersAtRest();
    var targetTracker = new OnlineTargetTracker(frame, state, settings, SPEED);
    try {
      attended = observer.attend(pause);
      if (!attended) {
        Pose simulated = settings.arguments().pose("simulated");
        if (settings.arguments().has("simulated")) {
          pause.shift(simulated.position(), simulated.rotation().rollPitchYaw(), false);
        }
        pause.proceed();
      }
      boolean proceeding = false;
      while (!proceeding || !targetTracker.isAt(pause.goal())) {
        observer.step(frame);
        NudgeSession.NudgeRequest request =
            proceeding ? null : pause.next(targetTracker.isAt(pause.goal()) ? POLL : 0);
        if (request instanceof NudgeSession.Proceed) {
          proceeding = true;
        } else if (request != null) {
          consider(request);
        } else if (!targetTracker.isAt(pause.goal())) {
          Optional<String> obstacle = targetTracker.toward(pause.goal());
          if (obstacle.isPresent()) {
            targetTracker.halt();
            refuse(targetTracker.position(), "The arm has stopped, since " + obstacle.get() + ".");
          }
        }
      }
    } finally {
      state.sensors.lookAgain();
      pause.end();
    }
  }

  /** Another arm would be stopped dead while the operator thinks, and moved by each key. */
  private void requireOthersAtRest() {
    if (!state.branches.othersAtWork().isEmpty()) {
      state
          .motionQueue()
          .pause(frame, state.armContext().world(), 0); // they may be about to end or wait
    }
    List<String> others = state.branches.othersAtWork();
    if (!others.isEmpty()) {
      throw SourceFile.error(
          frame.node(),
          DiagnosticCode.ARM_IN_USE,
          "The task's time stands still while the operator nudges, but "
              + DisplayFormat.all(others)
              + " would be at work then. Let the other branches wait at a sync until after this, or"
              + " nudge outside 'parallel'.");
    }
  }

  private void consider(NudgeSession.NudgeRequest request) {
    JointVector goal = pause.goal();
    try {
      JointVector next;
      if (request instanceof NudgeSession.ShiftTool shift) {
        next = shifted(goal, shift);
      } else if (request instanceof NudgeSession.TurnJoint turn) {
        next = goal.with(turn.joint(), goal.get(turn.joint()) + turn.amount());
      } else {
        next = ((NudgeSession.GoTo) request).joints();
      }
      pause.answer(next, allowed(next), false);
    } catch (RefusedException refusal) {
      refuse(goal, refusal.getMessage());
    }
  }

  private void refuse(JointVector goal, String reason) {
    pause.answer(goal, reason, true);
    if (!attended) {
      state.reporter.error(
          frame, DiagnosticCode.NUDGE_REFUSED, "The simulated nudge cannot be made. " + reason);
    }
  }

  /** An arm with fewer than six joints keeps as much of the tool's orientation as it can. */
  private JointVector shifted(JointVector from, NudgeSession.ShiftTool shift)
      throws RefusedException {
    Pose tool = chain.forward(from);
    Rotation turn = Rotation.ofRollPitchYaw(shift.turn().x(), shift.turn().y(), shift.turn().z());
    Pose wanted =
        shift.inTool()
            ? tool.compose(new Pose(shift.offset(), turn))
            : new Pose(tool.position().plus(shift.offset()), turn.compose(tool.rotation()));
    Target asked = settings.target(new Value.PoseValue(wanted), from);
    List<Target> tries = List.of(asked);
    if (chain.size() < 6 && !settings.arguments().has("match") && shift.turn().norm() == 0) {
      tries =
          List.of(
              asked, new Target(wanted, Target.Kind.APPROACH), Target.position(wanted.position()));
    }
    String reason = "";
    for (Target target : tries) {
      IkResult result = targets.attempt(frame, target, from, settings);
      if (result.failure() == null && !swings(from, result.solutions().get(0).joints())) {
        return result.solutions().get(0).joints();
      }
      reason =
          result.failure() == null
              ? "the arm would have to swing round"
              : result.failure().reason();
    }
    throw new RefusedException("The tool cannot go there: " + reason + ".");
  }

  private boolean swings(JointVector from, JointVector to) {
    for (int j = 0; j < chain.size(); j++) {
      if (chain.joints().get(j).kind() == JointKind.REVOLUTE
          && Math.abs(to.get(j) - from.get(j)) > SWING) {
        return true;
      }
    }
    return false;
  }

  /** How far some joints are from where the task paused, if the arm may go there. */
  private String allowed(JointVector joints) throws RefusedException {
    if (joints.size() != chain.size()) {
      throw new RefusedException("Those are the joints of another arm.");
    }
    for (int j = 0; j < chain.size(); j++) {
      Joint joint = chain.joints().get(j);
      if (locked.contains(j) && Math.abs(joints.get(j) - pause.goal().get(j)) > 1e-9) {
        throw new RefusedException("The program has locked " + joint.name() + ".");
      }
      if (!joint.range().contains(joints.get(j))) {
        throw new RefusedException("That needs " + joint.beyondRange(joints.get(j)) + ".");
      }
    }
    Pose tool = chain.forward(joints);
    double distance = tool.position().distanceTo(paused.position());
    double angle = tool.rotation().angleTo(paused.rotation());
    double within = settings.arguments().number("within", WITHIN);
    double turn = settings.arguments().number("turn", TURN);
    String offset =
        DisplayFormat.fixed(distance * 1000, 2)
            + " mm and "
            + DisplayFormat.fixed(Math.toDegrees(angle), 2)
            + " deg from where it paused";
    if (distance > within + 1e-7 || angle > turn + 1e-7) {
      throw new RefusedException(
          "The tool would be "
              + offset
              + ", but the program allows "
              + DisplayFormat.length(within)
              + " and "
              + DisplayFormat.angle(turn)
              + ".");
    }
    return "The tool is " + offset + ".";
  }
}
