package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.interpreter.device.DeclaredSensor;
import dev.armature.kinematics.Pose;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Member;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Dimension;
import dev.armature.runtime.sensing.SensorObservation;
import dev.armature.runtime.sensing.SensorStream;
import dev.armature.runtime.sensor.Sample;
import dev.armature.runtime.sensor.SensorFault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads sensors for a task's expressions. A sensor is read once for each moment of the task's time,
 * so a value that has just been tested is still there when it is used.
 */
final class SensorReader implements AutoCloseable {

  /** One sensor, and its latest observation. */
  private static final class OpenSensor {
    private final DeclaredSensor declared;
    private final @Nullable SensorStream stream;
    private double time = Double.NaN;
    private @Nullable SensorObservation observation;

    /** The sensor's pose in the cell when its latest sample came. */
    private Pose place = Pose.IDENTITY;

    OpenSensor(DeclaredSensor declared, @Nullable SensorStream stream) {
      this.declared = declared;
      this.stream = stream;
    }
  }

  private final ProgramAnalysis analysis;
  private final TaskState state;
  private final TaskObserver observer;
  private final Map<Element, OpenSensor> openSensors = new LinkedHashMap<>();
  private final List<SensorStream> recordings = new ArrayList<>();

  SensorReader(ProgramAnalysis analysis, TaskState state, TaskObserver observer) {
    this.analysis = analysis;
    this.state = state;
    this.observer = observer;
  }

  Value read(Element sensor, Member reader) {
    OpenSensor open = openSensors.get(sensor);
    try {
      if (open == null) {
        open = open(sensor);
        openSensors.put(sensor, open);
      }
      SensorStream stream = open.stream;
      return stream == null
          ? unknown(sensor, reader)
          : member(open, stream, observe(open, stream), reader);
    } catch (SensorFault fault) {
      observer.failed(fault);
      throw SourceFile.error(reader, DiagnosticCode.BAD_SENSOR, fault.getMessage());
    }
  }

  /** Real time has passed while the task's stood still, so what was seen may be stale. */
  void invalidate() {
    openSensors.values().forEach(open -> open.time = Double.NaN);
  }

  /** What each sensor that has been read last showed, by its name. */
  Map<String, SensorObservation> observations() {
    Map<String, SensorObservation> all = new LinkedHashMap<>();
    openSensors.values().stream()
        .filter(open -> open.observation != null)
        .forEach(open -> all.put(open.declared.name(), open.observation));
    return all;
  }

  @Override
  public void close() {
    recordings.forEach(SensorStream::close);
  }

  private OpenSensor open(Element sensor) throws SensorFault {
    DeclaredSensor declared = DeclaredSensor.of(analysis, sensor);
    SensorStream stream = observer.stream(sensor).orElse(null);
    var recording = stream == null ? declared.checkable().orElse(null) : null;
    if (recording != null) {
      var frame = new CallFrame(sensor, null);
      stream =
          SensorStream.open(
              recording,
              false,
              text -> state.reporter.report(frame, DiagnosticCode.SENSOR_WARNING, text));
      recordings.add(stream);
    }
    return new OpenSensor(declared, stream);
  }

  private SensorObservation observe(OpenSensor open, SensorStream stream) throws SensorFault {
    SensorObservation before = open.observation;
    double now = state.elapsed();
    if (before != null && now == open.time) {
      return before;
    }
    SensorObservation observation = stream.latest(now);
    if (before == null || !before.sample().equals(observation.sample())) {
      Pose carrier =
          open.declared.ridesOnTool() ? state.chain().forward(state.joints()) : Pose.IDENTITY;
      open.place = carrier.compose(open.declared.place());
    }
    open.time = now;
    open.observation = observation;
    state.timeline.setSensorTarget(
        open.declared.name(),
        observation
            .sample()
            .filter(sample -> observation.seen())
            .flatMap(Sample::pose)
            .map(open.place::compose));
    return observation;
  }

  private static Value member(
      OpenSensor open, SensorStream stream, SensorObservation observation, Member reader) {
    String name = open.declared.name();
    String member = reader.getMember();
    Optional<String> lack = stream.capabilities().lacks(name, member);
    if (lack.isPresent()) {
      throw SourceFile.error(reader, DiagnosticCode.UNKNOWN_NAME, lack.get());
    }
    return switch (member) {
      case "seen" -> new Value.BooleanValue(observation.seen());
      case "ended" -> new Value.BooleanValue(observation.ended());
      case "age" -> new Value.Quantity(observation.age(), Dimension.TIME);
      case "pose" ->
          new Value.PoseValue(
              open.place.compose(sample(name, observation, reader).pose().orElseThrow()));
      default -> Value.Quantity.number(sample(name, observation, reader).numbers().get(member));
    };
  }

  private static Sample sample(String sensor, SensorObservation observation, Member reader) {
    if (observation.seen()) {
      return observation.sample().orElseThrow();
    }
    throw SourceFile.error(
        reader,
        DiagnosticCode.TARGET_LOST,
        "'"
            + sensor
            + "' "
            + (observation.sample().isEmpty()
                ? "has not seen its target yet"
                : "last saw its target " + DisplayFormat.time(observation.age()) + " ago")
            + ". Wait for it first: wait until "
            + sensor
            + ".seen with timeout: 5 s");
  }

  private Value unknown(Element sensor, Member reader) {
    String remedy = "To check further, give the sensor a recording: simulated: \"file.csv\".";
    if (reader.getMember().equals("seen")) {
      state.noteUnknownRead(sensor.getName(), reader, remedy);
      return new Value.BooleanValue(false);
    }
    throw SourceFile.error(
        reader,
        DiagnosticCode.UNKNOWN_VALUE,
        "What '"
            + sensor.getName()
            + "' reads is known only in a run, which checks each motion before it makes it. "
            + remedy);
  }
}
