package dev.armature.runtime.interpret;

import dev.armature.base.Show;
import dev.armature.kinematics.Pose;
import dev.armature.lang.ast.Assert;
import dev.armature.lang.ast.Binary;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.Grip;
import dev.armature.lang.ast.Print;
import dev.armature.lang.ast.SetSignal;
import dev.armature.lang.ast.Supply;
import dev.armature.lang.ast.Wait;
import dev.armature.lang.ast.WaitUntil;
import dev.armature.lang.eval.Evaluator;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Expect;
import dev.armature.lang.types.Statements;
import dev.armature.lang.types.Type.Basic;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Part;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Carries out the statements that neither move the arm nor steer the program. */
final class Actions {

  private final TaskState state;

  private final Observer observer;

  Actions(TaskState state, Observer observer) {
    this.state = state;
    this.observer = observer;
  }

  void pause(Site site, Wait wait, Evaluator evaluator) {
    double seconds = evaluator.amount(wait.getDuration(), Dimension.TIME, "'wait'");
    state
        .mover()
        .pause(
            site, state.workcell().world(), state.mover().periodsOf(seconds, wait.getDuration()));
  }

  /** Waits, and says whether the condition came true in time. */
  boolean await(Site site, WaitUntil wait, Evaluator evaluator) {
    var given = evaluator.given(Statements.WAIT_UNTIL, wait, wait.getOptions());
    long limit = state.mover().periodsOf(given.number("timeout"), given.source("timeout"));
    state.mover().settle(site);
    for (long waited = 0; ; waited++) {
      long guesses = state.guesses();
      if (evaluator.holds(wait.getCondition()) || state.guesses() > guesses) {
        return true;
      }
      if (waited == limit) {
        break;
      }
      observer.step(site);
      state.mover().pause(site, state.workcell().world(), 1);
    }
    if (wait.getOtherwise() == null) {
      state.findings.error(
          site,
          "timeout",
          Expect.quote(wait.getCondition())
              + " is still false after "
              + Show.time(given.number("timeout"))
              + ". Allow longer, or say what to do then with else { ... }.");
    }
    return false;
  }

  void grip(Site site, Grip grip, Evaluator evaluator) {
    Part part = grip.getPart() == null ? null : part(grip.getPart(), evaluator);
    state.mover().settle(site);
    state.workcell().grip(site, part);
    actuate(site, true);
  }

  void release(Site site) {
    state.mover().settle(site);
    state.workcell().release(site);
    actuate(site, false);
  }

  void supply(Site site, Supply supply, Evaluator evaluator) {
    Part part = part(supply.getPart(), evaluator);
    Pose pose = Geometry.pose(part.getPlacement());
    if (supply.getPlace() != null) {
      Value place = evaluator.evaluate(supply.getPlace(), List.of(Basic.POSE, Basic.POINT), "'at'");
      pose =
          place instanceof Value.PoseValue at
              ? at.pose()
              : new Pose(((Value.PointValue) place).point(), pose.rotation());
    }
    state.mover().settle(site);
    state.workcell().supply(site, part, pose);
    Stretch arrival = state.timeline.checkStanding(site, "When the part arrives");
    observer.advance(new TreeMap<>(Map.of(state.timeline.lane(), site)), arrival);
  }

  void set(Site site, SetSignal set, Evaluator evaluator) {
    var output = (Element) set.getSignal().getTarget();
    var type = state.signal(output, set).type().widened();
    Value value = evaluator.evaluate(set.getValue(), List.of(type), "'" + output.getName() + "'");
    state.mover().settle(site);
    state.set(output, value);
    observer.output(
        output.getName(),
        value instanceof Value.Bool bool
            ? (bool.holds() ? 1 : 0)
            : ((Value.Quantity) value).amount());
  }

  void print(Print print, Evaluator evaluator) {
    observer.print(
        print.getValues().stream()
            .map(e -> evaluator.evaluate(e).show())
            .collect(Collectors.joining(" ")));
  }

  /** After an earlier error, the task is no longer as its author pictured it, so this is silent. */
  void check(Site site, Assert check, Evaluator evaluator) {
    Expression condition = check.getCondition();
    long guesses = state.guesses();
    if (evaluator.holds(condition) || state.guesses() > guesses || state.findings.hasUpset()) {
      return;
    }
    String values =
        condition instanceof Binary comparison
                && !List.of("and", "or").contains(comparison.getOperator())
            ? ": the left side is "
                + evaluator.evaluate(comparison.getLeft()).show()
                + " and the right is "
                + evaluator.evaluate(comparison.getRight()).show()
            : "";
    String advice =
        check.getMessage() == null
            ? "Correct the program or the assertion."
            : evaluator.evaluate(check.getMessage()).show();
    state.findings.error(
        site, Findings.ASSERTION, Expect.quote(condition) + " is false" + values + ". " + advice);
  }

  private void actuate(Site site, boolean closed) {
    observer.gripper(state.timeline.lane(), closed);
    state
        .mover()
        .pause(
            site,
            state.workcell().world(),
            state.mover().periodsIn(state.workcell().gripperTime()));
  }

  private static Part part(Expression source, Evaluator evaluator) {
    return (Part)
        ((Value.Thing) evaluator.evaluate(source, List.of(Basic.PART), "This statement")).object();
  }
}
