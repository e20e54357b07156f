package dev.armature.runtime.interpret;

import dev.armature.base.Diagnostic;
import dev.armature.base.Show;
import dev.armature.kinematics.Pose;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Member;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Dimension;
import dev.armature.runtime.sensing.DeclaredSensor;
import dev.armature.runtime.sensing.Feed;
import dev.armature.runtime.sensing.Sighting;
import dev.armature.runtime.sensor.Sample;
import dev.armature.runtime.sensor.SensorFault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads sensors for a task's expressions. A sensor is looked at once for each moment of the task's
 * time, so a value that has just been tested is still there when it is used.
 */
final class Senses implements AutoCloseable {
  /** The code of the error for a value of a target that is not seen. */
  static final String LOST = "target-lost";

  /** One sensor, and the latest look at it. */
  private static final class Eye {
    private final DeclaredSensor declared;
    private final @Nullable Feed feed;
    private double time = Double.NaN;
    private @Nullable Sighting sighting;

    /** The sensor's pose in the cell when its latest sample came. */
    private Pose place = Pose.IDENTITY;

    Eye(DeclaredSensor declared, @Nullable Feed feed) {
      this.declared = declared;
      this.feed = feed;
    }
  }

  private final Analysis analysis;
  private final TaskState state;
  private final Observer observer;
  private final Map<Element, Eye> eyes = new LinkedHashMap<>();
  private final List<Feed> recordings = new ArrayList<>();

  Senses(Analysis analysis, TaskState state, Observer observer) {
    this.analysis = analysis;
    this.state = state;
    this.observer = observer;
  }

  Value read(Element sensor, Member reader) {
    Eye eye = eyes.get(sensor);
    try {
      if (eye == null) {
        eye = open(sensor);
        eyes.put(sensor, eye);
      }
      Feed feed = eye.feed;
      return feed == null ? unknown(sensor, reader) : member(eye, feed, look(eye, feed), reader);
    } catch (SensorFault fault) {
      observer.failed(fault);
      throw SourceFile.error(reader, "bad-sensor", fault.getMessage());
    }
  }

  /** Real time has passed while the task's stood still, so what was seen may be stale. */
  void lookAgain() {
    eyes.values().forEach(eye -> eye.time = Double.NaN);
  }

  /** What each sensor that has been read last showed, by its name. */
  Map<String, Sighting> sightings() {
    Map<String, Sighting> all = new LinkedHashMap<>();
    eyes.values().stream()
        .filter(eye -> eye.sighting != null)
        .forEach(eye -> all.put(eye.declared.name(), eye.sighting));
    return all;
  }

  @Override
  public void close() {
    recordings.forEach(Feed::close);
  }

  private Eye open(Element sensor) throws SensorFault {
    DeclaredSensor declared = DeclaredSensor.of(analysis, sensor);
    Feed feed = observer.feed(sensor).orElse(null);
    var recording = feed == null ? declared.checkable().orElse(null) : null;
    if (recording != null) {
      var site = new Site(sensor, null);
      feed =
          Feed.open(
              recording,
              false,
              text ->
                  state.findings.note(site, Diagnostic.Severity.WARNING, "sensor-warning", text));
      recordings.add(feed);
    }
    return new Eye(declared, feed);
  }

  private Sighting look(Eye eye, Feed feed) throws SensorFault {
    Sighting before = eye.sighting;
    double now = state.elapsed();
    if (before != null && now == eye.time) {
      return before;
    }
    Sighting sighting = feed.latest(now);
    if (before == null || !before.sample().equals(sighting.sample())) {
      Pose carrier =
          eye.declared.ridesOnTool() ? state.chain().forward(state.joints()) : Pose.IDENTITY;
      eye.place = carrier.compose(eye.declared.place());
    }
    eye.time = now;
    eye.sighting = sighting;
    state.timeline.sight(
        eye.declared.name(),
        sighting
            .sample()
            .filter(sample -> sighting.seen())
            .flatMap(Sample::pose)
            .map(eye.place::compose));
    return sighting;
  }

  private static Value member(Eye eye, Feed feed, Sighting sighting, Member reader) {
    String name = eye.declared.name();
    String member = reader.getMember();
    Optional<String> lack = feed.traits().lacks(name, member);
    if (lack.isPresent()) {
      throw SourceFile.error(reader, "unknown-name", lack.get());
    }
    return switch (member) {
      case "seen" -> new Value.Bool(sighting.seen());
      case "ended" -> new Value.Bool(sighting.ended());
      case "age" -> new Value.Quantity(sighting.age(), Dimension.TIME);
      case "pose" ->
          new Value.PoseValue(
              eye.place.compose(sample(name, sighting, reader).pose().orElseThrow()));
      default -> Value.Quantity.number(sample(name, sighting, reader).numbers().get(member));
    };
  }

  private static Sample sample(String sensor, Sighting sighting, Member reader) {
    if (sighting.seen()) {
      return sighting.sample().orElseThrow();
    }
    throw SourceFile.error(
        reader,
        LOST,
        "'"
            + sensor
            + "' "
            + (sighting.sample().isEmpty()
                ? "has not seen its target yet"
                : "last saw its target " + Show.time(sighting.age()) + " ago")
            + ". Wait for it first: wait until "
            + sensor
            + ".seen with timeout: 5 s");
  }

  private Value unknown(Element sensor, Member reader) {
    String remedy = "To check further, give the sensor a recording: simulated: \"file.csv\".";
    if (reader.getMember().equals("seen")) {
      state.guess(sensor.getName(), reader, remedy);
      return new Value.Bool(false);
    }
    throw SourceFile.error(
        reader,
        Interpreter.UNKNOWN_VALUE,
        "What '"
            + sensor.getName()
            + "' reads is known only in a run, which checks each motion before it makes it. "
            + remedy);
  }
}
