package dev.armature.runtime.device;

import dev.armature.planner.MotionTimeline;

/** Defines the control rates, in periods a second. A trace has a row for each period. */
public final class ControlRates {
  public static final double DEFAULT = 50;
  public static final double MIN = 1;
  public static final double MAX = 10_000;

  /**
   * A time this close to the end of a period, as a fraction of a period, counts as that end: the
   * rest is rounding.
   */
  public static final double PERIOD_TOLERANCE = MotionTimeline.PERIOD_TOLERANCE;

  private ControlRates() {}
}
