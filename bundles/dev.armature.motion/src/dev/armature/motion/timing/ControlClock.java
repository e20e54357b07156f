package dev.armature.motion.timing;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.motion.MotionOptions;
import dev.armature.motion.path.PlanningException;

/**
 * Rounds durations to whole control periods, and checks them against the requested time and the
 * longest allowed.
 */
public record ControlClock(double period) {
  /** No motion lasts longer than this, about 11 days. */
  public static final double MAX_DURATION = 1e6;

  /** No motion that moves is quicker than this, even without limits. */
  static final double MIN_DURATION = 1e-9;

  /** A duration this little above another, relatively, differs only by rounding. */
  public static final double TOLERANCE = 1e-9;

  /** The next whole number of periods; a duration that is one already stays exactly as it is. */
  public double roundUp(double duration) {
    double periods = duration / period;
    double whole = Math.rint(periods);
    return Math.abs(periods - whole) <= Math.min(TOLERANCE * whole, 1e-6)
        ? duration
        : Math.ceil(periods) * period;
  }

  /** How long a motion lasts that could be done in {@code shortest}. */
  double duration(double shortest, MotionOptions options) {
    requireFinite(shortest);
    Double time = options.time();
    if (time == null) {
      return roundUp(shortest);
    }
    if (time * (1 + TOLERANCE) < shortest) {
      throw tooShort(time, Math.ceil(shortest * 1000 * (1 - TOLERANCE / 2)) / 1000);
    }
    return roundUp(time);
  }

  static void requireFinite(double duration) {
    if (!(duration <= MAX_DURATION)) {
      throw tooLong();
    }
  }

  static PlanningException tooLong() {
    return new PlanningException(
        DiagnosticCode.MOTION_TOO_LONG,
        "This motion would take more than "
            + DisplayFormat.time(MAX_DURATION)
            + ", the longest allowed. Raise its speed or the arm's limits.");
  }

  static PlanningException tooShort(double time, double shortest) {
    return new PlanningException(
        DiagnosticCode.TIME_TOO_SHORT,
        "The limits do not allow this motion in "
            + DisplayFormat.significant(time, 6)
            + " s; the shortest time is "
            + DisplayFormat.fixed(shortest, 6)
            + " s. Ask for at least that, or leave the time out.");
  }
}
