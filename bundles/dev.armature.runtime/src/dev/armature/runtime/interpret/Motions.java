package dev.armature.runtime.interpret;

import dev.armature.base.InputException;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.ik.Target;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.Glide;
import dev.armature.lang.ast.Move;
import dev.armature.lang.eval.Evaluator;
import dev.armature.lang.eval.Given;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Statements;
import dev.armature.model.robot.Tool;
import dev.armature.motion.Motion;
import dev.armature.motion.MotionOptions;
import dev.armature.runtime.interpret.Targets.Written;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Carries out the statements that move an arm. */
final class Motions {
  private final TaskState state;

  private final Targets targets;
  private final Steps steps;

  Motions(TaskState state, Targets targets, Steps steps) {
    this.steps = steps;
    this.state = state;
    this.targets = targets;
  }

  /**
   * Runs a move, a line, an arc or a step, with the options of the {@code with} blocks around it.
   */
  void move(Site site, Move move, Evaluator evaluator, Given inherited) {
    Given given =
        MotionSettings.options(move.getVerb(), move, move.getOptions(), evaluator, inherited);
    perform(
        site,
        given,
        settings -> {
          Written target = written(move, move.getTarget(), evaluator);
          List<Written> via =
              move.getVia().stream().map(point -> written(move, point, evaluator)).toList();
          if (move.getVerb().equals("step")) {
            steps.step(site, target, via, settings);
          } else if (state.mover().isLost()) {
            resume(site, target, via, settings);
          } else if (given.flag("avoid") && via.isEmpty()) {
            plannedMove(site, target, settings);
          } else if (move.getVerb().equals("move")) {
            jointMove(site, target, via, settings);
          } else {
            toolMove(site, target, via, settings);
          }
        });
  }

  /** False if the target was lost, and the statement has a block for that. */
  boolean track(Site site, Evaluator evaluator, Given inherited, Observer observer) {
    return new Tracking(site, evaluator, inherited, state, targets).run(observer);
  }

  void nudge(Site site, Evaluator evaluator, Given inherited, Observer observer) {
    new Nudging(site, evaluator, inherited, state, targets).run(observer);
  }

  void glide(Site site, Glide glide, Evaluator evaluator, Given inherited) {
    Given given = MotionSettings.options("glide", glide, glide.getOptions(), evaluator, inherited);
    perform(
        site,
        given,
        settings -> {
          var twist =
              new MotionSettings(
                  evaluator.given(Statements.TWIST, glide, glide.getArguments()), settings.chain());
          var motion =
              new Motion.Glide(
                  settings.chain(),
                  twist.vector("x", "y", "z"),
                  twist.vector("roll", "pitch", "yaw"),
                  twist.given().texts("frame").contains("tool"),
                  evaluator.amount(glide.getDuration(), Dimension.TIME, "'for'"),
                  settings.locked(state.mover().joints()));
          if (!state.mover().isLost()) {
            state.mover().add(site, state.workcell().world(), motion, MotionOptions.DEFAULT);
          }
        });
  }

  /**
   * Runs a motion with its tool mounted. An error in it loses the arm, but does not end a check.
   */
  private void perform(Site site, Given given, Consumer<MotionSettings> motion) {
    Tool before = state.workcell().tool();
    state.workcell().mount(site, given.thing("tool", Tool.class).orElse(before));
    try {
      motion.accept(new MotionSettings(given, state.chain()));
    } catch (InputException e) {
      state.findings.report(site, e.diagnostic());
      state.mover().lose();
    }
    state.workcell().mount(site, before);
  }

  private void jointMove(Site site, Written target, List<Written> via, MotionSettings settings) {
    List<JointVector> points = new ArrayList<>();
    JointVector near = state.mover().joints();
    for (Written point : via) {
      Optional<JointVector> solved = targets.nearest(site, point, near, settings);
      solved.ifPresent(points::add);
      near = solved.orElse(near);
    }
    Optional<JointVector> end = targets.nearest(site, target, near, settings);
    if (end.isEmpty() || points.size() < via.size()) {
      state.mover().lose();
    } else {
      state
          .mover()
          .add(
              site,
              state.workcell().world(),
              new Motion.Move(settings.chain(), end.get(), points),
              settings.forPlanner());
    }
    if (state.mover().isLost()) {
      end.ifPresent(state.mover()::resumeAt);
    }
  }

  /** Any solution of the target will do, since the nearest may be the one that is blocked. */
  private void plannedMove(Site site, Written target, MotionSettings settings) {
    JointVector now = state.mover().joints();
    List<JointVector> goals = targets.all(site, target, now, settings);
    if (goals.isEmpty()) {
      state.mover().lose();
      return;
    }
    Workcell workcell = state.workcell();
    targets
        .route(site, workcell.obstacles(), now, goals, settings)
        .ifPresentOrElse(
            way -> state.mover().add(site, workcell.world(), way, settings.forPlanner()),
            state.mover()::lose);
  }

  private void toolMove(Site site, Written target, List<Written> via, MotionSettings settings) {
    Chain chain = settings.chain();
    Target end = cartesian(target, settings);
    var locked = settings.locked(state.mover().joints());
    Motion motion =
        via.isEmpty()
            ? new Motion.Line(chain, end, locked)
            : new Motion.Arc(chain, cartesian(via.get(0), settings).pose().position(), end, locked);
    state.mover().add(site, state.workcell().world(), motion, settings.forPlanner());
  }

  /** There is no telling how the arm would get there, but the places themselves can be checked. */
  private void resume(Site site, Written target, List<Written> via, MotionSettings settings) {
    if (((Move) site.node()).getVerb().equals("move")) {
      via.forEach(point -> targets.nearest(site, point, state.mover().joints(), settings));
    }
    targets
        .nearest(site, target, state.mover().joints(), settings)
        .ifPresent(state.mover()::resumeAt);
  }

  private Target cartesian(Written place, MotionSettings settings) {
    JointVector joints =
        place.value() instanceof Value.Joints
            ? JointValues.fit(
                place.value(), settings.chain(), 0, state.mover().joints(), place.source())
            : state.mover().joints();
    return settings.target(place.value(), joints);
  }

  private static Written written(Move move, Expression source, Evaluator evaluator) {
    return new Written(
        evaluator.evaluate(source, Statements.TARGETS, "'" + move.getVerb() + "'"), source);
  }
}
