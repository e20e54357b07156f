package dev.armature.runtime.run;

import dev.armature.base.Diagnostic;
import dev.armature.base.Show;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.model.robot.Device;
import dev.armature.motion.Trajectory;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Setpoint;
import dev.armature.runtime.interpret.Halt;
import dev.armature.runtime.interpret.Observer;
import dev.armature.runtime.interpret.Site;
import dev.armature.runtime.interpret.Stretch;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Samples what the interpreter produces once a period, in virtual time, and keeps none of it. */
final class Playback implements Observer {
  /** A row this close to the end of a motion, as a part of a period, belongs to it. */
  private static final double ON_THE_ROW = 1e-6;

  private record Simulated(Chain chain, double rate, JointVector start, Optional<Device> device)
      implements Connection {}

  /** Carries a fault out through the interpreter. */
  static final class Faulted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Faulted(DeviceFault fault) {
      super(fault);
    }

    DeviceFault fault() {
      return (DeviceFault) getCause();
    }
  }

  private final Supervisor supervisor;
  private final @Nullable TraceWriter trace;
  private final RunOptions options;
  private final RunListener listener;
  private JointVector joints = JointVector.zero(0);
  private long row;
  private boolean failed;

  Playback(
      Supervisor supervisor,
      @Nullable TraceWriter trace,
      RunOptions options,
      RunListener listener) {
    this.supervisor = supervisor;
    this.trace = trace;
    this.options = options;
    this.listener = listener;
  }

  /** The time of the last setpoint. */
  double time() {
    return row / options.rate();
  }

  /** Whether an error ended the run. */
  boolean hasFailed() {
    return failed;
  }

  JointVector joints() {
    return joints;
  }

  @Override
  public void begin(Site site, Stretch standing) {
    Chain chain = standing.trajectory().chain();
    JointVector start = standing.jointsAt(0);
    try {
      supervisor.connect(new Simulated(chain, options.rate(), start, Optional.empty()));
      supervisor.enable();
    } catch (DeviceFault fault) {
      throw new Faulted(fault);
    }
    listener.advance(standing);
    record(chain, start);
  }

  @Override
  public void step(Site site) {
    if (listener.isCancelled()) {
      throw new Halt();
    }
  }

  @Override
  public void advance(Site site, Stretch stretch) {
    listener.advance(stretch);
    Trajectory trajectory = stretch.trajectory();
    int size = joints.size();
    double[] position = new double[size];
    double[] velocity = new double[size];
    double[] acceleration = new double[size];
    double lastRow = stretch.end() * options.rate();
    while (row + 1 <= lastRow + ON_THE_ROW) {
      boolean atEnd = row + 1 >= lastRow - ON_THE_ROW;
      double time = atEnd ? trajectory.duration() : (row + 1) / options.rate() - stretch.start();
      trajectory.sample(time, position, velocity, acceleration);
      send(site, trajectory.chain(), JointVector.of(position), JointVector.of(velocity));
    }
  }

  @Override
  public void output(String name, double value) {
    try {
      supervisor.setOutput(name, value);
    } catch (DeviceFault fault) {
      throw new Faulted(fault);
    }
  }

  @Override
  public void gripper(boolean closed) {
    try {
      supervisor.setGripper(closed);
    } catch (DeviceFault fault) {
      throw new Faulted(fault);
    }
  }

  @Override
  public void print(String line) {
    listener.print(line);
  }

  @Override
  public void report(Site site, Diagnostic diagnostic) {
    listener.report(diagnostic);
    if (diagnostic.isError()) {
      failed = true;
      throw new Halt();
    }
  }

  private void send(Site site, Chain chain, JointVector position, JointVector velocity) {
    step(site);
    Double limit = options.maxTime();
    if (row + 1 > (limit == null ? RunOptions.LONGEST : limit) * options.rate() + ON_THE_ROW) {
      if (limit != null) {
        throw new Halt();
      }
      report(
          site,
          site.error(
              "time-limit",
              "The task has not ended after "
                  + Show.time(time())
                  + ". If that is meant, say when to stop simulating it with --max-time."));
    }
    try {
      supervisor.write(new Setpoint((row + 1) / options.rate(), position, velocity));
    } catch (DeviceFault fault) {
      throw new Faulted(fault);
    }
    row++;
    record(chain, position);
  }

  private void record(Chain chain, JointVector position) {
    joints = position;
    TraceWriter writer = trace;
    if (writer != null) {
      writer.write(time(), position, chain);
    }
  }
}
