package dev.armature.interpreter;

import dev.armature.base.InputException;
import dev.armature.interpreter.TargetResolver.SourceTarget;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.ik.Target;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.Glide;
import dev.armature.lang.ast.Move;
import dev.armature.lang.eval.EvaluatedArguments;
import dev.armature.lang.eval.ExpressionEvaluator;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.StatementSignatures;
import dev.armature.model.robot.Tool;
import dev.armature.motion.MotionOptions;
import dev.armature.motion.MotionRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Carries out the statements that move an arm. */
final class MotionExecutor {
  private final TaskState state;

  private final TargetResolver targets;
  private final StepExecutor steps;

  MotionExecutor(TaskState state, TargetResolver targets, StepExecutor steps) {
    this.steps = steps;
    this.state = state;
    this.targets = targets;
  }

  /**
   * Runs a move, a line, an arc or a step, with the options of the {@code with} blocks around it.
   */
  void move(
      CallFrame frame, Move move, ExpressionEvaluator evaluator, EvaluatedArguments inherited) {
    EvaluatedArguments arguments =
        MotionSettings.options(move.getVerb(), move, move.getOptions(), evaluator, inherited);
    perform(
        frame,
        arguments,
        settings -> {
          SourceTarget target = written(move, move.getTarget(), evaluator);
          List<SourceTarget> via =
              move.getVia().stream().map(point -> written(move, point, evaluator)).toList();
          if (move.getVerb().equals("step")) {
            steps.step(frame, target, via, settings);
          } else if (state.motionQueue().isLost()) {
            resume(frame, target, via, settings);
          } else if (arguments.flag("avoid") && via.isEmpty()) {
            plannedMove(frame, target, settings);
          } else if (move.getVerb().equals("move")) {
            jointMove(frame, target, via, settings);
          } else {
            toolMove(frame, target, via, settings);
          }
        });
  }

  /** False if the target was lost, and the statement has a block for that. */
  boolean track(
      CallFrame frame,
      ExpressionEvaluator evaluator,
      EvaluatedArguments inherited,
      TaskObserver observer) {
    return new TrackExecutor(frame, evaluator, inherited, state, targets).run(observer);
  }

  void nudge(
      CallFrame frame,
      ExpressionEvaluator evaluator,
      EvaluatedArguments inherited,
      TaskObserver observer) {
    new NudgeExecutor(frame, evaluator, inherited, state, targets).run(observer);
  }

  void glide(
      CallFrame frame, Glide glide, ExpressionEvaluator evaluator, EvaluatedArguments inherited) {
    EvaluatedArguments arguments =
        MotionSettings.options("glide", glide, glide.getOptions(), evaluator, inherited);
    perform(
        frame,
        arguments,
        settings -> {
          var twist =
              new MotionSettings(
                  evaluator.arguments(StatementSignatures.TWIST, glide, glide.getArguments()),
                  settings.chain());
          var motion =
              new MotionRequest.TwistMove(
                  settings.chain(),
                  twist.vector("x", "y", "z"),
                  twist.vector("roll", "pitch", "yaw"),
                  twist.arguments().texts("frame").contains("tool"),
                  evaluator.amount(glide.getDuration(), Dimension.TIME, "'for'"),
                  settings.locked(state.motionQueue().joints()));
          if (!state.motionQueue().isLost()) {
            state
                .motionQueue()
                .add(frame, state.armContext().world(), motion, MotionOptions.DEFAULT);
          }
        });
  }

  /**
   * Runs a motion with its tool mounted. An error in it loses the arm, but does not end a check.
   */
  private void perform(
      CallFrame frame, EvaluatedArguments arguments, Consumer<MotionSettings> motion) {
    Tool before = state.armContext().tool();
    state.armContext().mount(frame, arguments.thing("tool", Tool.class).orElse(before));
    try {
      motion.accept(new MotionSettings(arguments, state.chain()));
    } catch (InputException e) {
      state.reporter.report(frame, e.diagnostic());
      state.motionQueue().lose();
    }
    state.armContext().mount(frame, before);
  }

  private void jointMove(
      CallFrame frame, SourceTarget target, List<SourceTarget> via, MotionSettings settings) {
    List<JointVector> points = new ArrayList<>();
    JointVector near = state.motionQueue().joints();
    for (SourceTarget point : via) {
      Optional<JointVector> solved = targets.nearest(frame, point, near, settings);
      solved.ifPresent(points::add);
      near = solved.orElse(near);
    }
    Optional<JointVector> end = targets.nearest(frame, target, near, settings);
    if (end.isEmpty() || points.size() < via.size()) {
      state.motionQueue().lose();
    } else {
      state
          .motionQueue()
          .add(
              frame,
              state.armContext().world(),
              new MotionRequest.JointMove(settings.chain(), end.get(), points),
              settings.forPlanner());
    }
    if (state.motionQueue().isLost()) {
      end.ifPresent(state.motionQueue()::resumeAt);
    }
  }

  /** Any solution of the target will do, since the nearest may be the one that is blocked. */
  private void plannedMove(CallFrame frame, SourceTarget target, MotionSettings settings) {
    JointVector now = state.motionQueue().joints();
    List<JointVector> goals = targets.all(frame, target, now, settings);
    if (goals.isEmpty()) {
      state.motionQueue().lose();
      return;
    }
    ArmContext armContext = state.armContext();
    targets
        .route(frame, armContext.obstacles(), now, goals, settings)
        .ifPresentOrElse(
            way -> state.motionQueue().add(frame, armContext.world(), way, settings.forPlanner()),
            state.motionQueue()::lose);
  }

  private void toolMove(
      CallFrame frame, SourceTarget target, List<SourceTarget> via, MotionSettings settings) {
    Chain chain = settings.chain();
    Target end = cartesian(target, settings);
    var locked = settings.locked(state.motionQueue().joints());
    MotionRequest motion =
        via.isEmpty()
            ? new MotionRequest.LinearMove(chain, end, locked)
            : new MotionRequest.CircularMove(
                chain, cartesian(via.get(0), settings).pose().position(), end, locked);
    state.motionQueue().add(frame, state.armContext().world(), motion, settings.forPlanner());
  }

  /** There is no telling how the arm would get there, but the places themselves can be checked. */
  private void resume(
      CallFrame frame, SourceTarget target, List<SourceTarget> via, MotionSettings settings) {
    if (((Move) frame.node()).getVerb().equals("move")) {
      via.forEach(point -> targets.nearest(frame, point, state.motionQueue().joints(), settings));
    }
    targets
        .nearest(frame, target, state.motionQueue().joints(), settings)
        .ifPresent(state.motionQueue()::resumeAt);
  }

  private Target cartesian(SourceTarget place, MotionSettings settings) {
    JointVector joints =
        place.value() instanceof Value.JointsValue
            ? JointValues.fit(
                place.value(), settings.chain(), 0, state.motionQueue().joints(), place.source())
            : state.motionQueue().joints();
    return settings.target(place.value(), joints);
  }

  private static SourceTarget written(Move move, Expression source, ExpressionEvaluator evaluator) {
    return new SourceTarget(
        evaluator.evaluate(source, StatementSignatures.TARGETS, "'" + move.getVerb() + "'"),
        source);
  }
}
