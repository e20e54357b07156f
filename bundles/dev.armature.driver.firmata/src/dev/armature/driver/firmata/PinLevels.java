package dev.armature.driver.firmata;

import dev.armature.serial.driver.ByteQueue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tracks the levels of a board's digital pins, a port at a time. */
final class PinLevels {
  private final Map<Integer, Integer> written = new HashMap<>();
  private final Map<Integer, Integer> reported = new HashMap<>();
  private final Map<Integer, Integer> confirmed = new HashMap<>();

  /** The message that sets an output, and keeps the others of its port as they are. */
  ByteQueue set(int pin, boolean high) {
    int bit = 1 << pin % 8;
    int levels = written.getOrDefault(pin / 8, 0) & ~bit | (high ? bit : 0);
    Integer before = written.put(pin / 8, levels);
    return before != null && before == levels
        ? new ByteQueue()
        : FirmataMessages.setPort(pin / 8, levels);
  }

  /** The request for the ports of these inputs. */
  static ByteQueue requestReports(List<Integer> pins) {
    return ByteQueue.concat(
        pins.stream().map(pin -> pin / 8).distinct().toList(), FirmataMessages::reportPort);
  }

  /**
   * Takes a report. Noise can look like one, and the echo of an output does, so only the second in
   * a row with the same levels is accepted.
   *
   * @return false if the port has to be asked for again
   */
  boolean report(int port, int levels) {
    Integer before = reported.put(port, levels);
    if (before == null || before != levels) {
      return false;
    }
    confirmed.put(port, levels);
    return true;
  }

  boolean knows(int pin) {
    return confirmed.containsKey(pin / 8);
  }

  boolean isHigh(int pin) {
    return (confirmed.getOrDefault(pin / 8, 0) >> pin % 8 & 1) != 0;
  }
}
