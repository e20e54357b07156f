package dev.armature.runtime.control;

import dev.armature.runtime.driver.DeviceFault;
import java.util.regex.Pattern;

/** Builds the messages of device faults, and distinguishes a requested stop from a real fault. */
final class DeviceFaults {
  /** Marks a call that was ended by a stop request. */
  private static final class StopRequested extends Exception {
    private static final long serialVersionUID = 1L;
  }

  private DeviceFaults() {}

  /** Ends a driver's call as a fault would, so that the hold follows. Nothing is wrong. */
  static DeviceFault stop() {
    return new DeviceFault("The arm was stopped.", new StopRequested());
  }

  static boolean isStop(DeviceFault fault) {
    return fault.getCause() instanceof StopRequested;
  }

  /** Prefixes the message with the device's name, unless it has that already. */
  static DeviceFault withDeviceName(String device, DeviceFault fault) {
    var name = Pattern.compile("\\b" + Pattern.quote(device) + "\\b");
    return isStop(fault) || name.matcher(fault.getMessage()).find()
        ? fault
        : new DeviceFault(device + ": " + fault.getMessage(), fault);
  }

  static DeviceFault holdFailed(String device, DeviceFault cause) {
    return new DeviceFault(
        "Holding " + device + " failed: " + cause.getMessage() + " If it is moving, cut its power.",
        cause);
  }

  /** Combines a fault with one that followed from it. A shared cause is mentioned once. */
  static DeviceFault combine(DeviceFault first, DeviceFault second) {
    if (isStop(first)) {
      return second;
    }
    String consequence =
        second.getMessage().replace(" failed: " + first.getMessage(), " failed too.");
    return new DeviceFault(first.getMessage() + " " + consequence, first);
  }
}
