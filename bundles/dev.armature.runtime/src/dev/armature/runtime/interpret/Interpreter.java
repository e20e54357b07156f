package dev.armature.runtime.interpret;

import dev.armature.base.InputException;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Start;
import dev.armature.lang.ast.Statement;
import dev.armature.lang.ast.Task;
import dev.armature.lang.eval.Evaluator;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.Statements;
import dev.armature.model.robot.Arm;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.xtext.EcoreUtil2;

/** Runs one task of a program that has no errors, once. */
public final class Interpreter {
  /** The code of the error for a loop or a recursion that seems to have no end. */
  public static final String ENDLESS = "endless";

  /** The code of the error for a sensor's value that neither the observer nor a recording has. */
  public static final String UNKNOWN_VALUE = "unknown-value";

  private final Task task;
  private final Observer observer;
  private final TaskState state;
  private final Latches latches;

  /**
   * Sets the task's arms up in its cell.
   *
   * @param rate control periods a second; motions that stop last a whole number of them
   * @throws InputException if the task's arguments cannot be evaluated
   */
  public Interpreter(Analysis analysis, Task task, double rate, Observer observer) {
    this.task = task;
    this.observer = observer;
    state = new TaskState(analysis, Lineup.of(analysis, task), rate, observer);
    latches = new Latches(analysis, state, observer);
  }

  /**
   * Runs the task to its end, or to an error that leaves no way to go on.
   *
   * @throws Halt if the observer does, or after an error if nothing more can be found out
   */
  public void run() {
    try (Senses senses = state.senses) {
      perform();
    }
  }

  private void perform() {
    var site = new Site(task, null);
    var targets = new Targets(state.findings, observer);
    var steps = new Steps(state, targets, latches, observer);
    var flow = new Flow(state, new Motions(state, targets, steps), observer);
    IntStream.range(0, arms().size()).forEach(lane -> state.workcell(lane).reportShapes(site));
    List<Statement> body = task.getBody().getStatements();
    List<Start> starts = EcoreUtil2.typeSelect(body, Start.class);
    int prelude = starts.isEmpty() ? 0 : body.indexOf(starts.get(0));
    Evaluator evaluator = state.newEvaluator();
    flow.run(body.subList(0, prelude), evaluator);
    Site first = starts.isEmpty() ? site : new Site(starts.get(0), null);
    starts.forEach(start -> start(first, start, evaluator, targets));
    observer.begin(first, state.timeline.checkStanding(first, "At the start"));
    flow.run(body.subList(prelude + starts.size(), body.size()), evaluator);
    state.mover().settle(site);
  }

  public Map<String, Long> counters() {
    return state.counters();
  }

  /** The task's arms, in the order of each stretch's lanes. */
  public List<Arm> arms() {
    return state.arms();
  }

  /** The first arm with the tool in use. */
  public Chain chain() {
    return state.workcell(0).chain();
  }

  /** Seconds since the task began. */
  public double elapsed() {
    return state.elapsed();
  }

  private void start(Site site, Start start, Evaluator evaluator, Targets targets) {
    int arms = arms().size();
    int placed = 0;
    try {
      Value value = evaluator.evaluate(start.getJoints(), Statements.STARTS, "'start'");
      List<Value> each = value instanceof Value.Items list ? list.values() : List.of(value);
      Lineup.requireEach(each, arms, "start", start.getJoints());
      for (; placed < arms; placed++) {
        Chain chain = state.workcell(placed).chain();
        JointVector joints =
            JointValues.fit(each.get(placed), chain, 0, chain.home(), start.getJoints());
        if (!targets.inRange(site, joints, chain)) {
          break;
        }
        state.mover(placed).startAt(joints);
      }
    } catch (InputException e) {
      state.findings.report(site, e.diagnostic());
    }
    IntStream.range(placed, arms).forEach(lane -> state.mover(lane).lose());
  }
}
