package dev.armature.serial.bus;

import dev.armature.base.DisplayFormat;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.serial.driver.ServoBinding;

/** Holds the positions that a servo accepts as goals, in steps of which 4096 make a turn. */
public record GoalPositionRange(int lowest, int highest) {
  public static final int PER_TURN = 4096;
  public static final GoalPositionRange ONE_TURN = new GoalPositionRange(0, PER_TURN - 1);

  /** Two degrees: an arm that rests on its stop may read so far beyond a limit. */
  private static final int TOLERANCE_STEPS = 23;

  public static int toSteps(double radians) {
    return (int) Math.round(radians / (2 * Math.PI) * PER_TURN);
  }

  public static double toRadians(int steps) {
    return steps * 2 * Math.PI / PER_TURN;
  }

  int clamp(int steps) {
    return Math.max(lowest, Math.min(highest, steps));
  }

  /** A goal further out is a fault, since the servo would silently ignore it or go elsewhere. */
  int requireWithin(ServoBinding binding, int steps, String verb, String remedy)
      throws DeviceFault {
    if (Math.abs(clamp(steps) - steps) > TOLERANCE_STEPS) {
      throw binding.fault(
          verb
              + DisplayFormat.angle(toRadians(steps))
              + ", outside the limits stored in the servo, "
              + DisplayFormat.angle(toRadians(lowest))
              + " .. "
              + DisplayFormat.angle(toRadians(highest))
              + ". "
              + remedy);
    }
    return clamp(steps);
  }
}
