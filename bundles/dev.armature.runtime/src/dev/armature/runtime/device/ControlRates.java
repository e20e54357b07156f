package dev.armature.runtime.device;

/** Control rates, in periods a second. A trace has a row for each period. */
public final class ControlRates {
  public static final double DEFAULT = 50;
  public static final double LOWEST = 1;
  public static final double HIGHEST = 10_000;

  /** A time this close to a row, as a part of a period, is on it: the rest is rounding. */
  public static final double ON_THE_ROW = 1e-6;

  private ControlRates() {}
}
