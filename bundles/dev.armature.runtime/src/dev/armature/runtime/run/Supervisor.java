package dev.armature.runtime.run;

import dev.armature.base.PluginException;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Range;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import dev.armature.runtime.driver.Setpoint;
import java.util.List;
import java.util.Optional;

/**
 * Stands between every source of motion and a driver. It trusts neither: each setpoint is checked
 * before it is sent, and after any fault the arm is held and nothing more gets through.
 */
final class Supervisor implements AutoCloseable {
  /** The planner keeps its limits to a millionth, and this leaves room for that. */
  private static final double MARGIN = 1 + 1e-5;

  /** How far from the task's start a device may be: 0.1 deg, or 0.1 mm for a slider. */
  private static final double ANGLE_AT_START = Math.toRadians(0.1);

  private static final double LENGTH_AT_START = 1e-4;

  private enum State {
    NEW,
    CONNECTED,
    ENABLED,
    STOPPED
  }

  @FunctionalInterface
  private interface Call {
    void run() throws DeviceFault;
  }

  private final Driver driver;
  private final String id;
  private final String provider;
  private State state = State.NEW;
  private List<Joint> joints = List.of();
  private JointVector position = JointVector.zero(0);
  private double period;

  Supervisor(Driver driver, String id, String provider) {
    this.driver = driver;
    this.id = id;
    this.provider = provider;
  }

  /** Opens the link and finds out where the arm is. It may not move yet. */
  void connect(Connection connection) throws DeviceFault {
    joints = connection.chain().joints();
    period = 1 / connection.rate();
    guarded(
        State.NEW,
        () -> {
          driver.connect(connection);
          Optional<JointVector> found = driver.read();
          position = found.orElse(connection.start());
          requireNumbers(position, "reports");
          if (connection.device().isPresent()) {
            requireAt(connection.start(), found.isPresent(), connection.device().get().getName());
            position = connection.start();
          }
        });
    state = State.CONNECTED;
  }

  /** Allows motion, from where the arm is. */
  void enable() throws DeviceFault {
    guarded(
        State.CONNECTED,
        () -> {
          state = State.ENABLED; // first, so that an arm that is half enabled is held
          driver.enable(position);
        });
  }

  void write(Setpoint setpoint) throws DeviceFault {
    guarded(
        State.ENABLED,
        () -> {
          requireNumbers(setpoint.position(), "was to be sent");
          requireNumbers(setpoint.velocity(), "was to be sent");
          for (int i = 0; i < joints.size(); i++) {
            requireSafe(
                joints.get(i),
                position.get(i),
                setpoint.position().get(i),
                setpoint.velocity().get(i));
          }
          driver.write(setpoint);
          position = setpoint.position();
        });
  }

  void setOutput(String name, double value) throws DeviceFault {
    guarded(State.ENABLED, () -> driver.setOutput(name, value));
  }

  void setGripper(boolean closed) throws DeviceFault {
    guarded(State.ENABLED, () -> driver.setGripper(closed));
  }

  /** Holds the arm and closes the link. */
  @Override
  public void close() throws DeviceFault {
    try {
      stop();
    } finally {
      blamingPlugin(driver::close);
    }
  }

  private void stop() throws DeviceFault {
    boolean moving = state == State.ENABLED;
    state = State.STOPPED;
    if (moving) {
      blamingPlugin(driver::hold);
    }
  }

  private void guarded(State required, Call call) throws DeviceFault {
    try {
      if (state != required) {
        throw new DeviceFault(
            "The arm is not ready for this command, so it was not sent. Start the run again.");
      }
      blamingPlugin(call);
    } catch (DeviceFault fault) {
      try {
        stop();
      } catch (DeviceFault second) {
        throw new DeviceFault(
            fault.getMessage()
                + " Holding the arm failed too: "
                + second.getMessage()
                + " Cut its power.",
            fault);
      }
      throw fault;
    }
  }

  private void blamingPlugin(Call call) throws DeviceFault {
    try {
      call.run();
    } catch (RuntimeException | LinkageError e) {
      throw new DeviceFault(new PluginException(id, provider, e).getMessage(), e);
    }
  }

  private void requireNumbers(JointVector values, String verb) throws DeviceFault {
    if (values.size() != joints.size()) {
      throw refusal(
          "The arm " + verb + " " + values.size() + " values for " + joints.size() + " joints");
    }
    for (int i = 0; i < joints.size(); i++) {
      if (!Double.isFinite(values.get(i))) {
        throw refusal(joints.get(i).name() + " " + verb + " " + values.get(i));
      }
    }
  }

  /** Nothing has checked the way from any other place to the start. */
  private void requireAt(JointVector start, boolean known, String device) throws DeviceFault {
    if (!known) {
      throw new DeviceFault(
          device
              + " cannot say where its arm is, so nothing was moved."
              + " Use a driver that reads the joints.");
    }
    for (int i = 0; i < joints.size(); i++) {
      JointKind kind = joints.get(i).kind();
      double allowed = kind == JointKind.REVOLUTE ? ANGLE_AT_START : LENGTH_AT_START;
      if (Math.abs(position.get(i) - start.get(i)) > allowed) {
        throw new DeviceFault(
            joints.get(i).name()
                + " of "
                + device
                + " is at "
                + kind.show(position.get(i))
                + ", but the task starts at "
                + kind.show(start.get(i))
                + ", so nothing was moved. Bring it to within "
                + kind.show(allowed)
                + " of that, or change the task's 'start'.");
      }
    }
  }

  private void requireSafe(Joint joint, double from, double to, double velocity)
      throws DeviceFault {
    if (!joint.range().contains(to)) {
      throw refusal(
          joint.name()
              + " was to go to "
              + joint.kind().show(to)
              + ", but its range ends at "
              + joint.kind().show(joint.range().clamp(to)));
    }
    double limit = joint.limits().speed();
    double speed = Math.max(Math.abs(velocity), (Math.abs(to - from) - Range.TOLERANCE) / period);
    if (speed > limit * MARGIN) {
      throw refusal(
          joint.name()
              + " was to move at "
              + joint.kind().show(speed)
              + "/s, but its limit is "
              + joint.kind().show(limit)
              + "/s");
    }
  }

  private static DeviceFault refusal(String what) {
    return new DeviceFault(
        what + ", so the run was stopped. Check the arm's limits and its driver.");
  }
}
