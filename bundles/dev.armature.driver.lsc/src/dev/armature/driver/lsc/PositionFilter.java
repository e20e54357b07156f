package dev.armature.driver.lsc;

import java.util.stream.IntStream;

/** Tells the bus servos' true positions from damaged ones, which no checksum marks. */
final class PositionFilter {
  /** Six degrees, for the usual servos. */
  private static final int TOLERANCE = 25;

  private int[] believed = {};
  private int[] last = {};
  private boolean doubted;
  private boolean confirmed;

  /**
   * Takes a reading. One that is not on the way from the one before to the goals is passed over,
   * though never two in a row: the arm may really have been pushed.
   *
   * @param goals empty if the servos have none
   */
  void offer(int[] reading, int[] goals) {
    confirmed = last.length > 0 && isBetween(reading, last, last);
    doubted = !doubted && !confirmed && goals.length > 0 && !isBetween(reading, believed, goals);
    if (!doubted) {
      believed = reading;
    }
    last = reading;
  }

  private static boolean isBetween(int[] values, int[] a, int[] b) {
    return IntStream.range(0, values.length)
        .allMatch(
            i ->
                values[i] >= Math.min(a[i], b[i]) - TOLERANCE
                    && values[i] <= Math.max(a[i], b[i]) + TOLERANCE);
  }

  /** Only readings from now on can confirm each other. */
  void startAfresh() {
    last = new int[0];
    confirmed = false;
  }

  /** Whether the last two readings agree. Only then is a position fit to become a goal. */
  boolean isConfirmed() {
    return confirmed;
  }

  int of(int joint) {
    return believed[joint];
  }
}
