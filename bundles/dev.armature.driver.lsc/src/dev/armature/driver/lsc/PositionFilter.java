package dev.armature.driver.lsc;

import java.util.stream.IntStream;

/** Filters out damaged position readings of bus servos, which no checksum marks. */
final class PositionFilter {
  /** Six degrees, for the usual servos. */
  private static final int TOLERANCE = 25;

  private int[] accepted = {};
  private int[] last = {};
  private boolean rejectedLast;
  private boolean confirmed;

  /**
   * Takes a reading. One that does not lie between the one before and the goals is rejected, though
   * never two in a row: the arm may really have been pushed.
   *
   * @param goals empty if the servos have none
   */
  void offer(int[] reading, int[] goals) {
    confirmed = last.length > 0 && isBetween(reading, last, last);
    rejectedLast =
        !rejectedLast && !confirmed && goals.length > 0 && !isBetween(reading, accepted, goals);
    if (!rejectedLast) {
      accepted = reading;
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
  void resetConfirmation() {
    last = new int[0];
    confirmed = false;
  }

  /** Whether the last two readings agree. Only then is a position fit to become a goal. */
  boolean isConfirmed() {
    return confirmed;
  }

  int position(int joint) {
    return accepted[joint];
  }
}
