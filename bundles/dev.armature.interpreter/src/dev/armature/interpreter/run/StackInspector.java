package dev.armature.interpreter.run;

import dev.armature.base.InputException;
import dev.armature.interpreter.CallFrame;
import dev.armature.interpreter.TaskInspector;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.SignalDeclarations;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.source.SymbolTable;
import dev.armature.lang.types.Dimension;
import dev.armature.runtime.control.TrajectoryExecutor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Reads the call stack and the variables of a task that has stopped. */
final class StackInspector {
  private final List<SourceFile> files;
  private final TaskInspector task;
  private final List<VariableSnapshot> shared = new ArrayList<>();
  private final Map<SourceFile, List<VariableSnapshot>> constants = new HashMap<>();

  /** There is no arm to show until the task has put it at its start. */
  StackInspector(
      List<SourceFile> files,
      TaskInspector task,
      List<RunResult.FinalArmState> arms,
      TrajectoryExecutor.@Nullable ExecutionProgress<StatementSlice> listener) {
    this.files = files;
    this.task = task;
    if (listener != null) {
      for (RunResult.FinalArmState arm : arms) {
        String whose = arms.size() == 1 ? "" : " of " + arm.name();
        shared.add(
            VariableSnapshot.of("Joints" + whose, JointValues.of(arm.joints(), arm.chain())));
        shared.add(VariableSnapshot.of("Tool pose" + whose, new Value.PoseValue(arm.tool())));
        task.worlds()
            .get(arms.indexOf(arm))
            .socket()
            .ifPresent(
                socket -> shared.add(VariableSnapshot.text("Socket" + whose, socket.getName())));
      }
      shared.add(VariableSnapshot.of("Time", new Value.Quantity(listener.time(), Dimension.TIME)));
    }
    addGroup(shared, "Counters", counters());
    addGroup(shared, "Signals", signals());
    addGroup(shared, "Sensors", sensors());
  }

  List<Suspension.FrameSnapshot> frames(CallFrame innermost) {
    List<Suspension.FrameSnapshot> frames = new ArrayList<>();
    for (CallFrame frame = innermost; frame != null; frame = frame.caller()) {
      List<VariableSnapshot> variables = new ArrayList<>();
      task.locals(frame).forEach((name, value) -> variables.add(VariableSnapshot.of(name, value)));
      variables.addAll(shared);
      addGroup(
          variables,
          "Constants",
          constants.computeIfAbsent(SourceFile.of(frame.node()), this::constantsOf));
      frames.add(
          new Suspension.FrameSnapshot(ownerOf(frame), frame.location(), List.copyOf(variables)));
    }
    return List.copyOf(frames);
  }

  private List<VariableSnapshot> counters() {
    return task.counters().entrySet().stream()
        .map(
            counter ->
                VariableSnapshot.of(counter.getKey(), Value.Quantity.number(counter.getValue())))
        .toList();
  }

  private List<VariableSnapshot> sensors() {
    List<VariableSnapshot> sensors = new ArrayList<>();
    task.observations()
        .forEach(
            (name, observation) -> {
              List<VariableSnapshot> parts = new ArrayList<>();
              parts.add(VariableSnapshot.of("seen", new Value.BooleanValue(observation.seen())));
              parts.add(
                  VariableSnapshot.of(
                      "age", new Value.Quantity(observation.age(), Dimension.TIME)));
              observation
                  .sample()
                  .ifPresent(
                      sample -> {
                        sample
                            .pose()
                            .ifPresent(
                                pose ->
                                    parts.add(
                                        VariableSnapshot.of(
                                            "pose as sensed", new Value.PoseValue(pose))));
                        new TreeMap<>(sample.numbers())
                            .forEach(
                                (key, number) ->
                                    parts.add(
                                        VariableSnapshot.of(key, Value.Quantity.number(number))));
                      });
              sensors.add(VariableSnapshot.group(name, parts));
            });
    return sensors;
  }

  private List<VariableSnapshot> signals() {
    return files.stream()
        .flatMap(file -> file.declarations(Element.class).stream())
        .filter(SignalDeclarations::isSignal)
        .map(this::signal)
        .toList();
  }

  private VariableSnapshot signal(Element signal) {
    if (!SignalDeclarations.isOutput(signal) && SignalDeclarations.expression(signal).isEmpty()) {
      return VariableSnapshot.text(signal.getName(), "unknown");
    }
    try {
      return VariableSnapshot.of(signal.getName(), task.signal(signal));
    } catch (InputException e) {
      return VariableSnapshot.text(signal.getName(), e.getMessage());
    }
  }

  private List<VariableSnapshot> constantsOf(SourceFile file) {
    return file.declarations(Variable.class).stream()
        .map(variable -> VariableSnapshot.of(variable.getName(), task.constant(variable)))
        .toList();
  }

  private static void addGroup(
      List<VariableSnapshot> list, String name, List<VariableSnapshot> parts) {
    if (!parts.isEmpty()) {
      list.add(VariableSnapshot.group(name, parts));
    }
  }

  /** The name of the task or sequence. */
  private static String ownerOf(CallFrame frame) {
    EObject node = frame.node();
    while (node.eContainer().eContainer() != null) {
      node = node.eContainer();
    }
    return SymbolTable.nameOf(node);
  }
}
