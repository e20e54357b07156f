package dev.armature.interpreter;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.Member;
import dev.armature.lang.ast.On;
import dev.armature.lang.eval.DeclarationValues;
import dev.armature.lang.eval.ExpressionEvaluator;
import dev.armature.lang.eval.SignalDeclarations;
import dev.armature.lang.eval.TaskContext;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Type;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Part;
import dev.armature.runtime.device.ServoRanges;
import dev.armature.scene.MultiArmWorld;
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
final class TaskState implements TaskContext {
  final TaskTimeline timeline;
  final BranchScheduler branches;
  final DiagnosticReporter reporter;
  final SensorReader sensors;
  private final List<ArmContext> armContexts = new ArrayList<>();
  private final List<ArmMotionQueue> motionQueues = new ArrayList<>();
  private final DeclarationValues declarations;
  private final TaskObserver observer;
  private final Map<String, Long> counters = new LinkedHashMap<>();
  private final Map<Element, Value> outputs = new HashMap<>();
  private final Set<Element> beingRead = new HashSet<>();
  private long guesses;

  TaskState(ProgramAnalysis analysis, MultiArmWorld cellWorld, double rate, TaskObserver observer) {
    this.observer = observer;
    declarations = analysis.declarations();
    reporter =
        new DiagnosticReporter(
            observer,
            cellWorld.worlds().stream()
                .flatMap(w -> ServoRanges.narrowed(w.arm()).stream())
                .toList());
    sensors = new SensorReader(analysis, this, observer);
    timeline = new TaskTimeline(cellWorld, rate, observer, reporter);
    branches = new BranchScheduler(timeline, reporter);
    for (int armIndex = 0; armIndex < cellWorld.worlds().size(); armIndex++) {
      armContexts.add(new ArmContext(armIndex, timeline, analysis, reporter));
      motionQueues.add(new ArmMotionQueue(armIndex, timeline, reporter));
    }
  }

  List<Arm> arms() {
    return timeline.cellWorld().worlds().stream().map(world -> world.arm().arm()).toList();
  }

  /** That of the arm that statements are now about. */
  ArmContext armContext() {
    return armContext(timeline.armIndex());
  }

  ArmContext armContext(int armIndex) {
    return armContexts.get(armIndex);
  }

  /** That of the arm that statements are now about. */
  ArmMotionQueue motionQueue() {
    return motionQueue(timeline.armIndex());
  }

  ArmMotionQueue motionQueue(int armIndex) {
    return motionQueues.get(armIndex);
  }

  /** The lane of the arm that a block is for. Throws if the task has no such arm. */
  int laneOf(On on, ExpressionEvaluator evaluator) {
    var arm =
        (Value.ModelValue) evaluator.evaluate(on.getArm(), List.of(Type.BasicType.ARM), "'on'");
    int armIndex = arms().indexOf(arm.object());
    if (armIndex < 0) {
      throw SourceFile.error(
          on.getArm(),
          DiagnosticCode.UNKNOWN_ARM,
          "This task has "
              + DisplayFormat.all(arms().stream().map(Arm::getName).toList())
              + ", but not "
              + arm.show()
              + ". Add it to the task's list of arms.");
    }
    return armIndex;
  }

  /** An evaluator with no local variables yet. */
  ExpressionEvaluator newEvaluator() {
    return new ExpressionEvaluator(declarations, this);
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
    return armContext().chain();
  }

  @Override
  public Optional<Cell> cell() {
    return armContext().cell();
  }

  @Override
  public JointVector joints() {
    if (motionQueue().isLost()) {
      throw new TaskAbortedException(); // whatever followed from this position would be a false
      // alarm
    }
    return motionQueue().joints();
  }

  @Override
  public double elapsed() {
    return motionQueue().elapsed();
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
        SignalDeclarations.isOutput(signal) || beingRead.contains(signal)
            ? OptionalDouble.empty()
            : observer.input(signal.getName());
    if (wired.isEmpty()) {
      return declared(signal, reader);
    }
    return SignalDeclarations.expression(signal).isPresent()
            && declared(signal, reader) instanceof Value.Quantity like
        ? new Value.Quantity(wired.getAsDouble(), like.dimension())
        : new Value.BooleanValue(wired.getAsDouble() != 0);
  }

  /** An output's first value, or what an input reads in simulation. */
  private Value declared(Element signal, EObject reader) {
    Optional<Expression> expression = SignalDeclarations.expression(signal);
    if (expression.isEmpty()) {
      if (!SignalDeclarations.isOutput(signal)) {
        guess(signal.getName(), reader, "To try another case, declare it with (simulated: ...).");
      }
      return new Value.BooleanValue(false);
    }
    if (!beingRead.add(signal)) {
      throw SourceFile.error(
          signal,
          DiagnosticCode.CIRCULAR_DEFINITION,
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
    return armContext()
        .poseOf(part, motionQueue().joints())
        .orElseGet(() -> ModelGeometry.pose(part.getPlacement()));
  }

  @Override
  public Value sense(Element sensor, Member reader) {
    return sensors.read(sensor, reader);
  }

  /** Notes that something was read that only hardware can tell. */
  void guess(String name, EObject reader, String remedy) {
    guesses++;
    reporter.report(
        new CallFrame(reader, null),
        Diagnostic.of(
            DiagnosticCode.UNKNOWN_INPUT,
            "What '"
                + name
                + "' reads cannot be known without the hardware. It is taken as false, and a wait"
                + " for it ends at once. "
                + remedy,
            SourceFile.locate(reader)));
  }
}
