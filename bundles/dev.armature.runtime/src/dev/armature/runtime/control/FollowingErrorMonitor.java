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
  private static final double TOLERANCE = 10;

  /** A joint this near its setpoint has arrived, in degrees or millimetres. */
  private static final double ARRIVED = 0.02;

  /** A longer lag than this many periods is cut to it. */
  private static final int MOST_PERIODS = 20_000;

  private record JointErrorHistory(Joint joint, double tolerance, double[] recent) {}

  private final String device;
  private final List<JointErrorHistory> watches = new ArrayList<>();
  private long count;

  /** For an arm that has been standing at a position. */
  FollowingErrorMonitor(DeviceSetup setup, JointVector position) {
    device = setup.name();
    for (Joint joint : setup.connection().chain().joints()) {
      Settings settings = setup.connection().channels().get(watches.size()).settings();
      double periods = Math.ceil(settings.number(DriverType.LAG) * setup.connection().rate());
      double[] recent = new double[(int) Math.min(MOST_PERIODS, periods) + 1];
      Arrays.fill(recent, position.get(watches.size()));
      double tolerance =
          settings.has(DriverType.FOLLOWING_ERROR)
              ? settings.number(DriverType.FOLLOWING_ERROR)
              : joint.kind().fromShown(TOLERANCE);
      watches.add(new JointErrorHistory(joint, tolerance, recent));
    }
  }

  void sent(JointVector position) {
    count++;
    for (int j = 0; j < watches.size(); j++) {
      double[] recent = watches.get(j).recent();
      recent[(int) (count % recent.length)] = position.get(j);
    }
  }

  void check(JointVector measured) throws DeviceFault {
    for (int j = 0; j < watches.size(); j++) {
      JointErrorHistory history = watches.get(j);
      double lowest = Double.POSITIVE_INFINITY;
      double highest = Double.NEGATIVE_INFINITY;
      for (double value : history.recent()) {
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
      }
      double at = measured.get(j);
      if (Math.max(lowest - at, at - highest) > history.tolerance()) {
        throw fault(history, at);
      }
    }
  }

  /** Whether each joint is at its setpoint, or has had all the time it may take to get there. */
  boolean hasSettled(JointVector measured) {
    for (int j = 0; j < watches.size(); j++) {
      JointErrorHistory history = watches.get(j);
      double goal = latest(history);
      if (Math.abs(measured.get(j) - goal) > history.joint().kind().fromShown(ARRIVED)
          && Arrays.stream(history.recent()).anyMatch(value -> value != goal)) {
        return false;
      }
    }
    return true;
  }

  private double latest(JointErrorHistory history) {
    return history.recent()[(int) (count % history.recent().length)];
  }

  private DeviceFault fault(JointErrorHistory history, double at) {
    var kind = history.joint().kind();
    return new DeviceFault(
        "Following error: "
            + history.joint().name()
            + " of "
            + device
            + " is at "
            + kind.show(at)
            + ", but was sent to "
            + kind.show(latest(history))
            + "; it may be off by "
            + kind.show(history.tolerance())
            + ". It is blocked, overloaded, unpowered or too slow. Free it, lower the speed, or"
            + " allow more with 'following_error' or 'lag'.");
  }
}
