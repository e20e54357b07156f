package dev.armature.runtime.run;

import dev.armature.base.InputException;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Signals;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.Names;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Dimension;
import dev.armature.runtime.control.Drive;
import dev.armature.runtime.interpret.Inspection;
import dev.armature.runtime.interpret.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Reads the call stack and the variables of a task that has stopped. */
final class Readings {
  private final List<SourceFile> files;
  private final Inspection task;
  private final List<Reading> shared = new ArrayList<>();
  private final Map<SourceFile, List<Reading>> constants = new HashMap<>();

  /** There is no arm to show until the task has put it at its start. */
  Readings(
      List<SourceFile> files,
      Inspection task,
      List<RunResult.End> arms,
      Drive.@Nullable Progress<Step> progress) {
    this.files = files;
    this.task = task;
    if (progress != null) {
      for (RunResult.End arm : arms) {
        String whose = arms.size() == 1 ? "" : " of " + arm.name();
        shared.add(Reading.of("Joints" + whose, JointValues.of(arm.joints(), arm.chain())));
        shared.add(Reading.of("Tool pose" + whose, new Value.PoseValue(arm.tool())));
        task.worlds()
            .get(arms.indexOf(arm))
            .socket()
            .ifPresent(socket -> shared.add(Reading.remark("Socket" + whose, socket.getName())));
      }
      shared.add(Reading.of("Time", new Value.Quantity(progress.time(), Dimension.TIME)));
    }
    addGroup(shared, "Counters", counters());
    addGroup(shared, "Signals", signals());
    addGroup(shared, "Sensors", sensors());
  }

  List<Stop.Frame> frames(Site innermost) {
    List<Stop.Frame> frames = new ArrayList<>();
    for (Site site = innermost; site != null; site = site.caller()) {
      List<Reading> variables = new ArrayList<>();
      task.locals(site).forEach((name, value) -> variables.add(Reading.of(name, value)));
      variables.addAll(shared);
      addGroup(
          variables,
          "Constants",
          constants.computeIfAbsent(SourceFile.of(site.node()), this::constantsOf));
      frames.add(new Stop.Frame(ownerOf(site), site.location(), List.copyOf(variables)));
    }
    return List.copyOf(frames);
  }

  private List<Reading> counters() {
    return task.counters().entrySet().stream()
        .map(counter -> Reading.of(counter.getKey(), Value.Quantity.number(counter.getValue())))
        .toList();
  }

  private List<Reading> sensors() {
    List<Reading> sensors = new ArrayList<>();
    task.sightings()
        .forEach(
            (name, sighting) -> {
              List<Reading> parts = new ArrayList<>();
              parts.add(Reading.of("seen", new Value.Bool(sighting.seen())));
              parts.add(Reading.of("age", new Value.Quantity(sighting.age(), Dimension.TIME)));
              sighting
                  .sample()
                  .ifPresent(
                      sample -> {
                        sample
                            .pose()
                            .ifPresent(
                                pose ->
                                    parts.add(
                                        Reading.of("pose as sensed", new Value.PoseValue(pose))));
                        new TreeMap<>(sample.numbers())
                            .forEach(
                                (key, number) ->
                                    parts.add(Reading.of(key, Value.Quantity.number(number))));
                      });
              sensors.add(Reading.group(name, parts));
            });
    return sensors;
  }

  private List<Reading> signals() {
    return files.stream()
        .flatMap(file -> file.declarations(Element.class).stream())
        .filter(Signals::isSignal)
        .map(this::signal)
        .toList();
  }

  private Reading signal(Element signal) {
    if (!Signals.isOutput(signal) && Signals.expression(signal).isEmpty()) {
      return Reading.remark(signal.getName(), "unknown");
    }
    try {
      return Reading.of(signal.getName(), task.signal(signal));
    } catch (InputException e) {
      return Reading.remark(signal.getName(), e.getMessage());
    }
  }

  private List<Reading> constantsOf(SourceFile file) {
    return file.declarations(Variable.class).stream()
        .map(variable -> Reading.of(variable.getName(), task.constant(variable)))
        .toList();
  }

  private static void addGroup(List<Reading> list, String name, List<Reading> parts) {
    if (!parts.isEmpty()) {
      list.add(Reading.group(name, parts));
    }
  }

  /** The name of the task or sequence. */
  private static String ownerOf(Site site) {
    EObject node = site.node();
    while (node.eContainer().eContainer() != null) {
      node = node.eContainer();
    }
    return Names.nameOf(node);
  }
}
