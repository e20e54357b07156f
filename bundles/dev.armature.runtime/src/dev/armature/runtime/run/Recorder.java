package dev.armature.runtime.run;

import dev.armature.kinematics.JointVector;
import dev.armature.motion.Slowed;
import dev.armature.runtime.control.Period;
import dev.armature.runtime.interpret.Lane;
import dev.armature.runtime.interpret.Stretch;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Counts the periods of a run, and passes each on to the trace and to the front. */
final class Recorder {
  private final double rate;
  private final @Nullable TraceWriter trace;
  private final RunListener listener;
  private @Nullable Stretch stretch;
  private List<JointVector> joints = List.of();
  private long row;
  private long began;

  Recorder(double rate, @Nullable TraceWriter trace, RunListener listener) {
    this.rate = rate;
    this.trace = trace;
    this.listener = listener;
  }

  long rows() {
    return row;
  }

  /** The time of the last row. */
  double time() {
    return row / rate;
  }

  /** Where the arms were last sent; empty until the task has put them somewhere. */
  List<RunResult.End> ends() {
    Stretch last = stretch;
    return last == null ? List.of() : RunResult.End.of(last.lanes(), joints);
  }

  /** Starts the trace, so that no older one stands for a run that fails on its way to the start. */
  void prepare(Stretch start, List<Boolean> feedback) {
    if (trace != null) {
      trace.begin(start.lanes(), feedback);
    }
  }

  void approaching(Period<Step> period) {
    stretch = period.tag().stretch();
    joints = period.sent();
    listener.measured(new Measurement(0, false, stretch, joints, period.measured()));
  }

  /** The first row: the arms at their start. */
  void begin(Step start, List<Optional<JointVector>> measured) {
    began = System.nanoTime();
    listener.advance(start.stretch());
    record(new Period<>(start, 0, start.joints(), measured, began));
  }

  /** Tells of a stretch in the time of the trace, as it will be if the override stays as it is. */
  void announce(Stretch next, double taskTime, double speed) {
    if (speed == 1) {
      listener.advance(next);
      return;
    }
    List<Lane> lanes =
        next.lanes().stream()
            .map(lane -> new Lane(new Slowed(lane.trajectory(), speed), lane.world()))
            .toList();
    listener.advance(
        new Stretch(time() + (next.start() - taskTime) / speed, lanes, null, next.sighted()));
  }

  void passed(Period<Step> period) {
    row++;
    record(period);
  }

  /** A period that is left over when the run has broken off. Only the trace gets it. */
  void salvage(Period<Step> period) {
    row++;
    write(period);
  }

  boolean hasFailed() {
    return trace != null && trace.hasFailed();
  }

  private void write(Period<Step> period) {
    Stretch now = period.tag().stretch();
    stretch = now;
    joints = period.sent();
    if (trace != null) {
      trace.write(time(), now.lanes(), joints, (period.nanos() - began) / 1e9, period.measured());
    }
  }

  private void record(Period<Step> period) {
    write(period);
    Stretch now = period.tag().stretch();
    listener.moved(now, period.time());
    if (!period.measured().isEmpty()) {
      listener.measured(new Measurement(time(), true, now, joints, period.measured()));
    }
  }
}
