package dev.armature.runtime.control;

import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.runtime.device.DeviceSetup;
import dev.armature.runtime.device.DriverType;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds a joint that does not follow. Every servo runs behind its setpoints, the more so the faster
 * they move, so a reading is compared with all the setpoints of the last {@code lag}. The tolerance
 * can then be tight at any speed.
 */
final class FollowingErrorMonitor {
  /** In degrees or millimetres. */
  private static final double DEFAULT_TOLERANCE = 10;

  /** A joint this near its setpoint has arrived, in degrees or millimetres. */
  private static final double ARRIVAL_TOLERANCE = 0.02;

  /** A longer lag than this many periods is cut to it. */
  private static final int MAX_LAG_PERIODS = 20_000;

  private record SetpointHistory(Joint joint, double tolerance, double[] setpoints) {}

  private final String device;
  private final List<SetpointHistory> histories = new ArrayList<>();
  private long setpointCount;

  /** Creates a monitor for an arm that has been standing at this position. */
  FollowingErrorMonitor(DeviceSetup setup, JointVector position) {
    device = setup.name();
    for (Joint joint : setup.connection().chain().joints()) {
      Settings settings = setup.connection().channels().get(histories.size()).settings();
      double periods = Math.ceil(settings.number(DriverType.LAG) * setup.connection().rate());
      double[] setpoints = new double[(int) Math.min(MAX_LAG_PERIODS, periods) + 1];
      Arrays.fill(setpoints, position.get(histories.size()));
      double tolerance =
          settings.has(DriverType.FOLLOWING_ERROR)
              ? settings.number(DriverType.FOLLOWING_ERROR)
              : joint.kind().fromShown(DEFAULT_TOLERANCE);
      histories.add(new SetpointHistory(joint, tolerance, setpoints));
    }
  }

  void recordSetpoint(JointVector position) {
    setpointCount++;
    for (int j = 0; j < histories.size(); j++) {
      double[] setpoints = histories.get(j).setpoints();
      setpoints[(int) (setpointCount % setpoints.length)] = position.get(j);
    }
  }

  void check(JointVector measured) throws DeviceFault {
    for (int j = 0; j < histories.size(); j++) {
      SetpointHistory history = histories.get(j);
      double lowest = Double.POSITIVE_INFINITY;
      double highest = Double.NEGATIVE_INFINITY;
      for (double value : history.setpoints()) {
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
      }
      double actual = measured.get(j);
      if (Math.max(lowest - actual, actual - highest) > history.tolerance()) {
        throw fault(history, actual);
      }
    }
  }

  /** Whether each joint is at its setpoint, or has had all the time it may take to get there. */
  boolean hasSettled(JointVector measured) {
    for (int j = 0; j < histories.size(); j++) {
      SetpointHistory history = histories.get(j);
      double goal = latest(history);
      if (Math.abs(measured.get(j) - goal) > history.joint().kind().fromShown(ARRIVAL_TOLERANCE)
          && Arrays.stream(history.setpoints()).anyMatch(value -> value != goal)) {
        return false;
      }
    }
    return true;
  }

  private double latest(SetpointHistory history) {
    return history.setpoints()[(int) (setpointCount % history.setpoints().length)];
  }

  private DeviceFault fault(SetpointHistory history, double actual) {
    var kind = history.joint().kind();
    return new DeviceFault(
        "Following error: "
            + history.joint().name()
            + " of "
            + device
            + " is at "
            + kind.show(actual)
            + ", but was sent to "
            + kind.show(latest(history))
            + "; it may be off by "
            + kind.show(history.tolerance())
            + ". It is blocked, overloaded, unpowered or too slow. Free it, lower the speed, or"
            + " allow more with 'following_error' or 'lag'.");
  }
}
