package dev.armature.export;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.Show;
import dev.armature.formats.Names;
import dev.armature.formats.export.Timetable;
import dev.armature.formats.export.Timetable.Event;
import dev.armature.formats.export.Timetable.Signal;
import dev.armature.formats.export.Timetable.Track;
import dev.armature.kinematics.JointKind;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Task;
import dev.armature.lang.eval.Signals;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Arm;
import dev.armature.runtime.interpret.Halt;
import dev.armature.runtime.interpret.Inspection;
import dev.armature.runtime.interpret.Interpreter;
import dev.armature.runtime.interpret.Observer;
import dev.armature.runtime.interpret.Pause;
import dev.armature.runtime.interpret.Site;
import dev.armature.runtime.interpret.Stretch;
import dev.armature.runtime.sensing.DeclaredSensor;
import dev.armature.runtime.sensing.Feed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a task with no arm, and keeps what it does as a {@link Timetable}. */
final class TaskRecorder implements Observer {
  /** Rows times joints: with six joints at 50 Hz, nearly two hours. */
  private static final int MOST_VALUES = 2_000_000;

  private static final int MOST_EVENTS = 1_000_000;

  private final Analysis analysis;
  private final Location place;
  private final String name;
  private final double rate;
  private final Interpreter interpreter;
  private final RowSampler sampler;
  private final List<Track> tracks = new ArrayList<>();
  private final Map<Integer, Signal> grippers = new HashMap<>();
  private final List<Event> events = new ArrayList<>();
  private final Set<String> inputs = new LinkedHashSet<>();
  private final List<Diagnostic> findings = new ArrayList<>();
  private int lastAllowed;
  private @Nullable Stretch latest;
  private @Nullable Diagnostic failure;

  /**
   * Sets the task up.
   *
   * @param choice given the names of the task's arms, says which to keep, by their places
   */
  TaskRecorder(
      Analysis analysis, Task task, double rate, Function<List<String>, List<Integer>> choice) {
    this.analysis = analysis;
    this.rate = rate;
    place = SourceFile.locate(task);
    name = task.getName();
    interpreter = new Interpreter(analysis, task, rate, this);
    var armNames = new Names(List.of(), same -> same);
    List<Arm> arms = interpreter.arms();
    List<String> names = arms.stream().map(arm -> armNames.take(arm.getName(), "arm")).toList();
    List<Integer> lanes = choice.apply(names);
    sampler = new RowSampler(rate, lanes);
    var trackNames = new Names(List.of(), same -> same);
    for (int lane : lanes) {
      String owner = lanes.size() == 1 ? "" : names.get(lane) + "_";
      for (var joint : CompiledArm.of(arms.get(lane)).flangeChain().joints()) {
        tracks.add(new Track(trackNames.take(owner + joint.name(), "joint"), joint.kind()));
      }
      grippers.put(lane, new Signal(owner + "gripper", true));
    }
  }

  /**
   * Records the task. One that is cut short ends at its last stop, so that no player ends at speed.
   *
   * @param maxTime may be infinite
   * @throws InputException at the task's first error
   */
  Timetable record(double maxTime) {
    lastAllowed = sampler.rowUpTo(maxTime);
    List<String> notes = new ArrayList<>();
    int end;
    try {
      interpreter.run();
      Stretch last = Objects.requireNonNull(latest);
      sampler.fill(last, sampler.rowFrom(last.end()));
      end = sampler.lastRow();
    } catch (Halt early) {
      if (failure != null) {
        throw new InputException(failure);
      }
      boolean stops = sampler.lastRest() > 0;
      end = stops ? sampler.lastRest() : sampler.lastRow();
      notes.add(
          ("The task goes on after " + Show.time(maxTime) + ". The table ends ")
              + (stops ? "at the last stop before that." : "there, with the arm still moving."));
      findings.add(Diagnostic.warning("export-cut-short", notes.get(0), place));
    }
    if (!inputs.isEmpty()) {
      String note =
          ("The task depends on " + Show.all(inputs))
              + ". The table holds what it does in simulation, and neither waits nor reacts.";
      notes.add(note);
      findings.add(Diagnostic.warning("export-ignores-inputs", note, place));
    }
    int lastRow = end;
    List<Event> due = events.stream().filter(event -> event.row() <= lastRow).toList();
    return new Timetable(name, rate, tracks, sampler.rows(end), due, notes);
  }

  Location place() {
    return place;
  }

  /** What was found on the way that is no error. */
  List<Diagnostic> findings() {
    return findings;
  }

  /** How far straight lines between the rows stray from the motion: "0.014 deg and 0.05 mm". */
  String straying() {
    List<String> parts = new ArrayList<>();
    for (JointKind kind : JointKind.values()) {
      IntStream.range(0, tracks.size())
          .filter(i -> tracks.get(i).kind() == kind)
          .mapToDouble(sampler::error)
          .max()
          .ifPresent(e -> parts.add(kind.show(e)));
    }
    return Show.all(parts);
  }

  /** An output that is declared with a value has it from the first row. */
  @Override
  public void attach(Inspection inspection) {
    if (latest != null || !events.isEmpty()) {
      return;
    }
    for (SourceFile file : analysis.files()) {
      for (Element signal : file.declarations(Element.class)) {
        if (Signals.isOutput(signal) && Signals.expression(signal).isPresent()) {
          Value value = inspection.signal(signal);
          boolean on = value instanceof Value.Bool bool && bool.holds();
          output(signal.getName(), value instanceof Value.Quantity q ? q.amount() : on ? 1 : 0);
        }
      }
    }
  }

  @Override
  public void begin(Site site, Stretch start) {
    take(start);
  }

  @Override
  public void step(Site site) {}

  @Override
  public void advance(SortedMap<Integer, Site> sites, Stretch stretch) {
    take(stretch);
  }

  private void take(Stretch stretch) {
    latest = stretch;
    int lastRow = Math.min(sampler.rowUpTo(stretch.end()), lastAllowed);
    if (lastRow >= MOST_VALUES / tracks.size()) {
      throw tooLong(MOST_VALUES / tracks.size() + " rows of " + Show.count(tracks.size(), "joint"));
    }
    sampler.fill(stretch, lastRow);
    if (sampler.rowFrom(stretch.end()) > lastAllowed) {
      throw new Halt();
    }
  }

  @Override
  public void output(String signal, double value) {
    happen(new Signal(signal, false), value);
  }

  @Override
  public void gripper(int lane, boolean closed) {
    if (grippers.containsKey(lane)) {
      happen(grippers.get(lane), closed ? 1 : 0);
    }
  }

  @Override
  public OptionalDouble input(String signal) {
    inputs.add("input '" + signal + "'");
    return OptionalDouble.empty();
  }

  /** With no recording, even whether a target is seen would be a guess. */
  @Override
  public Optional<Feed> feed(Element sensor) {
    if (DeclaredSensor.of(analysis, sensor).checkable().isEmpty()) {
      throw fail(
          Diagnostic.error(
              Interpreter.UNKNOWN_VALUE,
              ("What '" + sensor.getName() + "' reads is known only in a run, so no table can hold")
                  + " this task. Give the sensor a recording: simulated: \"file.csv\".",
              SourceFile.locate(sensor)));
    }
    inputs.add("sensor '" + sensor.getName() + "'");
    return Optional.empty();
  }

  @Override
  public boolean attend(Pause pause) {
    inputs.add("an operator's nudge");
    return false;
  }

  @Override
  public void report(Site site, Diagnostic diagnostic) {
    if (diagnostic.isError()) {
      throw fail(diagnostic);
    }
    findings.add(diagnostic);
  }

  private void happen(Signal signal, double value) {
    if (events.size() == MOST_EVENTS) {
      throw tooLong(MOST_EVENTS + " events");
    }
    events.add(new Event(latest == null ? 0 : sampler.rowFrom(latest.end()), signal, value));
  }

  private Halt tooLong(String limit) {
    return fail(
        Diagnostic.error(
            "export-too-long",
            "The table would pass its limit of " + limit + ". Give a lower --rate or --max-time.",
            place));
  }

  /** An InputException would not get through: the interpreter takes those for its own findings. */
  private Halt fail(Diagnostic error) {
    failure = Objects.requireNonNullElse(failure, error);
    return new Halt();
  }
}
