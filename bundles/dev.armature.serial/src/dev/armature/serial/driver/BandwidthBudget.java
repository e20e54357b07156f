package dev.armature.serial.driver;

import dev.armature.base.DisplayFormat;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.Description;
import dev.armature.serial.SerialLink;
import java.util.List;

/**
 * Counts the bytes that a driver sends and receives, and checks that the baud rate can carry them.
 *
 * @param perPeriod in every control period
 * @param perSecond besides, whatever the rate
 */
public record BandwidthBudget(int perPeriod, double perSecond) {
  /** The rest is left for gaps between frames, the gripper and outputs. */
  private static final double USABLE = 0.9;

  /**
   * Reports a device whose baud rate cannot carry its rate.
   *
   * @param bauds those that the hardware can be set to, in rising order
   */
  public void check(Connection connection, Description description, List<Integer> bauds) {
    int baud = connection.settings().whole("baud");
    double rate = connection.rate();
    if (rate <= highestRate(baud)) {
      return;
    }
    int maxRate = (int) highestRate(baud);
    String slower = maxRate < 1 ? "Use fewer servos" : "Lower 'rate' to " + maxRate + " Hz";
    String faster =
        bauds.stream()
            .filter(other -> rate <= highestRate(other))
            .findFirst()
            .map(other -> ", or set the hardware and 'baud' to " + other + ".")
            .orElse("; no baud rate of this hardware is enough.");
    description.problem(
        baud
            + " baud cannot carry "
            + DisplayFormat.significant(rate, 6)
            + " Hz: each period takes "
            + perPeriod
            + " bytes. "
            + slower
            + faster);
  }

  private double highestRate(int baud) {
    return (USABLE * baud / SerialLink.BITS_PER_BYTE - perSecond) / perPeriod;
  }
}
