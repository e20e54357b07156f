package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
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
import dev.armature.lang.eval.ExpressionEvaluator;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.StatementSignatures;
import dev.armature.lang.types.Type.BasicType;
import dev.armature.lang.types.TypeAssertions;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Part;
import dev.armature.planner.TimeSlice;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Carries out the statements that neither move the arm nor steer the program. */
final class ActionExecutor {

  private final TaskState state;

  private final TaskObserver observer;

  ActionExecutor(TaskState state, TaskObserver observer) {
    this.state = state;
    this.observer = observer;
  }

  void dwell(CallFrame frame, Wait wait, ExpressionEvaluator evaluator) {
    double seconds = evaluator.amount(wait.getDuration(), Dimension.TIME, "'wait'");
    state.motionQueue().dwell(frame, state.periodsOf(seconds, wait.getDuration()));
  }

  /** Waits, and says whether the condition came true in time. */
  boolean await(CallFrame frame, WaitUntil wait, ExpressionEvaluator evaluator) {
    var arguments = evaluator.arguments(StatementSignatures.WAIT_UNTIL, wait, wait.getOptions());
    long limit = state.periodsOf(arguments.number("timeout"), arguments.source("timeout"));
    state.motionQueue().flush(frame);
    for (long waited = 0; ; waited++) {
      long unknownReads = state.unknownReads();
      if (evaluator.isTrue(wait.getCondition()) || state.unknownReads() > unknownReads) {
        return true;
      }
      if (waited == limit) {
        break;
      }
      observer.step(frame);
      state.motionQueue().dwell(frame, 1);
    }
    if (wait.getOtherwise() == null) {
      state.reporter.report(
          frame,
          DiagnosticCode.TIMEOUT,
          TypeAssertions.quote(wait.getCondition())
              + " is still false after "
              + DisplayFormat.time(arguments.number("timeout"))
              + ". Allow longer, or say what to do then with else { ... }.");
    }
    return false;
  }

  void grip(CallFrame frame, Grip grip, ExpressionEvaluator evaluator) {
    Part part = grip.getPart() == null ? null : part(grip.getPart(), evaluator);
    state.motionQueue().flush(frame);
    state.armContext().grip(frame, part);
    actuate(frame, true);
  }

  void release(CallFrame frame) {
    state.motionQueue().flush(frame);
    state.armContext().release(frame);
    actuate(frame, false);
  }

  void supply(CallFrame frame, Supply supply, ExpressionEvaluator evaluator) {
    Part part = part(supply.getPart(), evaluator);
    Pose pose = ModelGeometry.pose(part.getPlacement());
    if (supply.getPlace() != null) {
      Value place =
          evaluator.evaluate(supply.getPlace(), List.of(BasicType.POSE, BasicType.POINT), "'at'");
      pose =
          place instanceof Value.PoseValue at
              ? at.pose()
              : new Pose(((Value.PointValue) place).point(), pose.rotation());
    }
    state.motionQueue().flush(frame);
    state.armContext().supply(frame, part, pose);
    TimeSlice arrival = state.timeline.checkAtRest(frame, "When the part arrives");
    observer.advance(new TreeMap<>(Map.of(state.armIndex(), frame)), arrival);
  }

  void set(CallFrame frame, SetSignal set, ExpressionEvaluator evaluator) {
    var output = (Element) set.getSignal().getTarget();
    var type = state.signal(output, set).type().widened();
    Value value = evaluator.evaluate(set.getValue(), List.of(type), "'" + output.getName() + "'");
    state.motionQueue().flush(frame);
    state.set(output, value);
    observer.output(
        output.getName(),
        value instanceof Value.BooleanValue bool
            ? (bool.value() ? 1 : 0)
            : ((Value.Quantity) value).amount());
  }

  void print(Print print, ExpressionEvaluator evaluator) {
    observer.print(
        print.getValues().stream()
            .map(e -> evaluator.evaluate(e).show())
            .collect(Collectors.joining(" ")));
  }

  /** After an earlier error, the task is no longer as its author pictured it, so this is silent. */
  void check(CallFrame frame, Assert check, ExpressionEvaluator evaluator) {
    Expression condition = check.getCondition();
    long unknownReads = state.unknownReads();
    if (evaluator.isTrue(condition)
        || state.unknownReads() > unknownReads
        || state.reporter.hasFailed()) {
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
    state.reporter.report(
        frame,
        DiagnosticCode.ASSERTION_FAILED,
        TypeAssertions.quote(condition) + " is false" + values + ". " + advice);
  }

  private void actuate(CallFrame frame, boolean closed) {
    observer.gripper(state.armIndex(), closed);
    state.motionQueue().dwell(frame, state.timeline.periodsIn(state.armContext().gripperTime()));
  }

  private static Part part(Expression source, ExpressionEvaluator evaluator) {
    return (Part)
        ((Value.ModelValue) evaluator.evaluate(source, List.of(BasicType.PART), "This statement"))
            .object();
  }
}
