package dev.armature.runtime.control;

import dev.armature.runtime.driver.DeviceFault;
import java.util.regex.Pattern;

/** Puts faults into words, and tells a stop from them. */
final class DeviceFaults {
  /** Marks a call that gave way to a stop. */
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

  /** With the device's name, if it does not have it yet. */
  static DeviceFault of(String device, DeviceFault fault) {
    var name = Pattern.compile("\\b" + Pattern.quote(device) + "\\b");
    return isStop(fault) || name.matcher(fault.getMessage()).find()
        ? fault
        : new DeviceFault(device + ": " + fault.getMessage(), fault);
  }

  static DeviceFault unheld(String device, DeviceFault why) {
    return new DeviceFault(
        "Holding " + device + " failed: " + why.getMessage() + " If it is moving, cut its power.",
        why);
  }

  /** One fault and what followed from it. A cause that they share is told once. */
  static DeviceFault both(DeviceFault first, DeviceFault second) {
    if (isStop(first)) {
      return second;
    }
    String sequel = second.getMessage().replace(" failed: " + first.getMessage(), " failed too.");
    return new DeviceFault(first.getMessage() + " " + sequel, first);
  }
}
