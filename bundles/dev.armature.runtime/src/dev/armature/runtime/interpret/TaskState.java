package dev.armature.runtime.interpret;

import dev.armature.base.Diagnostic;
import dev.armature.base.Show;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.Member;
import dev.armature.lang.ast.On;
import dev.armature.lang.eval.Declarations;
import dev.armature.lang.eval.Evaluator;
import dev.armature.lang.eval.Machine;
import dev.armature.lang.eval.Signals;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Type;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Part;
import dev.armature.runtime.device.ServoRanges;
import dev.armature.scene.Crew;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;

/** All that a running task can ask about itself: the arms, the clock, counters and signals. */
final class TaskState implements Machine {
  final Timeline timeline;
  final Branches branches;
  final Findings findings;
  final Senses senses;
  private final List<Workcell> workcells = new ArrayList<>();
  private final List<Mover> movers = new ArrayList<>();
  private final Declarations declarations;
  private final Observer observer;
  private final Map<String, Long> counters = new LinkedHashMap<>();
  private final Map<Element, Value> outputs = new HashMap<>();
  private final Set<Element> beingRead = new HashSet<>();
  private long guesses;

  TaskState(Analysis analysis, Crew crew, double rate, Observer observer) {
    this.observer = observer;
    declarations = analysis.declarations();
    findings =
        new Findings(
            observer,
            crew.worlds().stream().flatMap(w -> ServoRanges.narrowed(w.arm()).stream()).toList());
    senses = new Senses(analysis, this, observer);
    timeline = new Timeline(crew, rate, observer, findings);
    branches = new Branches(timeline, findings);
    for (int lane = 0; lane < crew.worlds().size(); lane++) {
      workcells.add(new Workcell(lane, timeline, analysis, findings));
      movers.add(new Mover(lane, timeline, findings));
    }
  }

  List<Arm> arms() {
    return timeline.crew().worlds().stream().map(world -> world.arm().arm()).toList();
  }

  /** That of the arm that statements are now about. */
  Workcell workcell() {
    return workcell(timeline.lane());
  }

  Workcell workcell(int lane) {
    return workcells.get(lane);
  }

  /** That of the arm that statements are now about. */
  Mover mover() {
    return mover(timeline.lane());
  }

  Mover mover(int lane) {
    return movers.get(lane);
  }

  /** The lane of the arm that a block is for. Throws if the task has no such arm. */
  int laneOf(On on, Evaluator evaluator) {
    var arm = (Value.Thing) evaluator.evaluate(on.getArm(), List.of(Type.Basic.ARM), "'on'");
    int lane = arms().indexOf(arm.object());
    if (lane < 0) {
      throw SourceFile.error(
          on.getArm(),
          "unknown-arm",
          "This task has "
              + Show.all(arms().stream().map(Arm::getName).toList())
              + ", but not "
              + arm.show()
              + ". Add it to the task's list of arms.");
    }
    return lane;
  }

  /** An evaluator with no local variables yet. */
  Evaluator newEvaluator() {
    return new Evaluator(declarations, this);
  }

  void count(String name) {
    counters.merge(name, 1L, Long::sum);
  }

  Map<String, Long> counters() {
    return Collections.unmodifiableMap(new LinkedHashMap<>(counters));
  }

  void set(Element output, Value value) {
    outputs.put(output, value);
  }

  /** How often an input was read whose value is not known. */
  long guesses() {
    return guesses;
  }

  @Override
  public Chain chain() {
    return workcell().chain();
  }

  @Override
  public Optional<Cell> cell() {
    return workcell().cell();
  }

  @Override
  public JointVector joints() {
    if (mover().isLost()) {
      throw new Halt(); // whatever followed from this position would be a false alarm
    }
    return mover().joints();
  }

  @Override
  public double elapsed() {
    return mover().elapsed();
  }

  @Override
  public long counter(String name) {
    return counters.getOrDefault(name, 0L);
  }

  @Override
  public Value signal(Element signal, EObject reader) {
    if (outputs.containsKey(signal)) {
      return outputs.get(signal);
    }
    OptionalDouble wired =
        Signals.isOutput(signal) || beingRead.contains(signal)
            ? OptionalDouble.empty()
            : observer.input(signal.getName());
    if (wired.isEmpty()) {
      return declared(signal, reader);
    }
    return Signals.expression(signal).isPresent()
            && declared(signal, reader) instanceof Value.Quantity like
        ? new Value.Quantity(wired.getAsDouble(), like.dimension())
        : new Value.Bool(wired.getAsDouble() != 0);
  }

  /** An output's first value, or what an input reads in simulation. */
  private Value declared(Element signal, EObject reader) {
    Optional<Expression> expression = Signals.expression(signal);
    if (expression.isEmpty()) {
      if (!Signals.isOutput(signal)) {
        guess(signal.getName(), reader, "To try another case, declare it with (simulated: ...).");
      }
      return new Value.Bool(false);
    }
    if (!beingRead.add(signal)) {
      throw SourceFile.error(
          signal,
          "circular-definition",
          "'"
              + signal.getName()
              + "' is defined in terms of itself. Give it a value that does not need it.");
    }
    try {
      return newEvaluator().evaluate(expression.get());
    } finally {
      beingRead.remove(signal);
    }
  }

  @Override
  public Pose poseOf(Part part, EObject reader) {
    return workcell()
        .poseOf(part, mover().joints())
        .orElseGet(() -> Geometry.pose(part.getPlacement()));
  }

  @Override
  public Value sense(Element sensor, Member reader) {
    return senses.read(sensor, reader);
  }

  /** Notes that something was read that only hardware can tell. */
  void guess(String name, EObject reader, String remedy) {
    guesses++;
    findings.report(
        new Site(reader, null),
        Diagnostic.info(
            "unknown-input",
            "What '"
                + name
                + "' reads cannot be known without the hardware. It is taken as false, and a wait"
                + " for it ends at once. "
                + remedy,
            SourceFile.locate(reader)));
  }
}
