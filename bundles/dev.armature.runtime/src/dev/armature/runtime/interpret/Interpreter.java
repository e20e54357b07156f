package dev.armature.runtime.interpret;

import dev.armature.base.InputException;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Start;
import dev.armature.lang.ast.Statement;
import dev.armature.lang.ast.Task;
import dev.armature.lang.eval.Evaluator;
import dev.armature.lang.eval.Given;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.Statements;
import dev.armature.lang.types.Type;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Tool;
import dev.armature.runtime.device.ServoRanges;
import java.util.List;
import java.util.Map;
import org.eclipse.xtext.EcoreUtil2;

/** Runs one task of a program that has no errors, once. */
public final class Interpreter {
  /** The code of the error for a loop or a recursion that seems to have no end. */
  public static final String ENDLESS = "endless";

  private final Task task;
  private final Observer observer;
  private final TaskState state;

  /**
   * Sets the task's arm up in its cell.
   *
   * @param rate control periods a second; motions that stop last a whole number of them
   * @throws InputException if the task's arguments cannot be evaluated
   */
  public Interpreter(Analysis analysis, Task task, double rate, Observer observer) {
    this.task = task;
    this.observer = observer;
    Given given =
        new Evaluator(analysis.declarations(), null)
            .given(Statements.TASK, task, task.getArguments());
    Arm arm = given.thing("arm", Arm.class).orElseThrow();
    var findings = new Findings(observer);
    var workcell =
        new Workcell(
            ServoRanges.compile(analysis, arm),
            given.thing("tool", Tool.class).orElse(arm.getTool()),
            given.thing("cell", Cell.class).orElse(null),
            analysis,
            findings);
    var mover = new Mover(workcell.chain().home(), rate, observer, findings);
    state = new TaskState(analysis.declarations(), workcell, mover, findings, observer);
  }

  /**
   * Runs the task to its end, or to an error that leaves no way to go on.
   *
   * @throws Halt if the observer does, or after an error if nothing more can be found out
   */
  public void run() {
    var site = new Site(task, null);
    var targets = new Targets(state.findings);
    var flow = new Flow(state, new Motions(state, targets, observer), observer);
    state.workcell.reportShapes(site);
    List<Statement> body = task.getBody().getStatements();
    List<Start> starts = EcoreUtil2.typeSelect(body, Start.class);
    int prelude = starts.isEmpty() ? 0 : body.indexOf(starts.get(0));
    Evaluator evaluator = state.newEvaluator();
    flow.run(body.subList(0, prelude), evaluator);
    Site first = starts.isEmpty() ? site : new Site(starts.get(0), null);
    starts.forEach(start -> start(first, start, evaluator, targets));
    observer.begin(first, state.mover.checkStanding(first, state.workcell.world(), "At the start"));
    flow.run(body.subList(prelude + starts.size(), body.size()), evaluator);
    state.mover.settle(site);
  }

  public Map<String, Long> counters() {
    return state.counters();
  }

  /** The task's arms, in the order of each stretch's lanes. */
  public List<Arm> arms() {
    return List.of(state.workcell.world().arm().arm());
  }

  /** The arm with the tool in use. */
  public Chain chain() {
    return state.chain();
  }

  /** Seconds since the task began. */
  public double elapsed() {
    return state.elapsed();
  }

  private void start(Site site, Start start, Evaluator evaluator, Targets targets) {
    try {
      Value value = evaluator.evaluate(start.getJoints(), List.of(Type.Basic.JOINTS), "'start'");
      JointVector joints = JointValues.fit(value, chain(), 0, chain().home(), start.getJoints());
      if (targets.inRange(site, joints, chain())) {
        state.mover.startAt(joints);
        return;
      }
    } catch (InputException e) {
      state.findings.report(site, e.diagnostic());
    }
    state.mover.lose();
  }
}
