package dev.armature.motion.timing;

import dev.armature.motion.path.Spline;
import dev.armature.motion.path.SplineBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Timing under jerk limits, as a row of S-curves.
 *
 * <p>It lays the highest <em>plateau</em> that fits (a ramp, a constant speed, a ramp), holds that
 * speed through the cells that allow no more, and raises further plateaus on the stretches between.
 * Every stage is a valid law, so the result keeps the limits; it is fast, but not the fastest.
 */
final class JerkLimitedParameterizer {
  /** A plateau must be this much faster than the one it stands on. */
  private static final double GAIN = 1.02;

  /** One gentle ramp is preferred to a flight of steep ones if it keeps this part of the speed. */
  private static final double EFFICIENCY = 0.95;

  private static final double SEARCH_STEP = 0.7;
  private static final int BISECTIONS = 7;

  private final PathGrid grid;
  private final RampFitter ramps;
  private final SplineBuilder law = new SplineBuilder(1);

  /** A part of the path with the speeds at its ends, where s̈ is zero. */
  private record SCurveSection(double from, double entry, double to, double exit) {}

  /** {@code lowest} is the lowest ceiling between {@code begin} and {@code end}. */
  private record CruisePhase(
      SpeedRamp up, double begin, double end, SpeedRamp down, double lowest) {
    double speed() {
      return up.to();
    }

    double timeTo(double s) {
      return up.time() + (s - begin) / speed();
    }

    double time() {
      return timeTo(end) + down.time();
    }
  }

  private JerkLimitedParameterizer(PathGrid grid, double cruise, double efficiency) {
    this.grid = grid;
    ramps = new RampFitter(grid, cruise, efficiency);
  }

  /**
   * The law from s to rest at the end of the grid; null if none is found, which can only be when
   * the arm starts moving.
   *
   * @param cruise a further cap on ṡ
   */
  static @Nullable Spline law(PathGrid grid, double s, double speed, double cruise) {
    var timing = new JerkLimitedParameterizer(grid, cruise, EFFICIENCY);
    var all = new SCurveSection(s, speed, grid.length(), 0);
    return timing.raise(all, 0, Double.POSITIVE_INFINITY) ? timing.law.build() : null;
  }

  /** The law from rest to rest with one plateau only: a trapezoid, or an S-curve. */
  static @Nullable Spline single(PathGrid grid, double cruise) {
    var timing = new JerkLimitedParameterizer(grid, cruise, 0);
    CruisePhase plateau = timing.best(new SCurveSection(0, 0, grid.length(), 0), 0);
    if (plateau == null) {
      return null;
    }
    plateau.up().write(0, timing.law);
    timing.hold(plateau.begin(), plateau.end(), plateau.speed());
    plateau.down().write(plateau.end(), timing.law);
    return timing.law.build();
  }

  /** Writes the law for a stretch, if a plateau above a speed does it in less than a time. */
  private boolean raise(SCurveSection section, double above, double time) {
    CruisePhase cruise = section.to() > section.from() ? best(section, above * GAIN) : null;
    if (cruise == null || !(cruise.time() < time)) {
      return false;
    }
    double speed = cruise.speed();
    double free = cruise.begin();
    boolean first = true;
    int last = grid.leaving(cruise.end(), -1);
    for (int i = grid.leaving(free, 1); i <= last; i++) {
      if (ramps.ceiling(i) < speed * GAIN) {
        double begin = Math.max(free, grid.edge(i));
        while (i < last && ramps.ceiling(i + 1) < speed * GAIN) {
          i++;
        }
        if (first) {
          enter(section, cruise, begin);
        } else {
          cross(free, begin, speed);
        }
        first = false;
        free = Math.min(cruise.end(), grid.edge(i + 1));
        hold(begin, free, speed);
      }
    }
    if (first) {
      // No cell holds it down, so one of its ramps does, and the other may yet go higher.
      if (raise(entering(section, cruise, cruise.end()), speed, cruise.timeTo(cruise.end()))) {
        cruise.down().write(cruise.end(), law);
        return true;
      }
      cruise.up().write(section.from(), law);
    }
    double rest = (cruise.end() - free) / speed + cruise.down().time();
    if (!raise(new SCurveSection(free, speed, section.to(), section.exit()), speed, rest)) {
      cross(free, cruise.end(), speed);
      cruise.down().write(cruise.end(), law);
    }
    return true;
  }

  private static SCurveSection entering(SCurveSection section, CruisePhase cruise, double until) {
    return new SCurveSection(section.from(), section.entry(), until, cruise.speed());
  }

  private void enter(SCurveSection section, CruisePhase cruise, double until) {
    double speed = cruise.speed();
    if (!raise(entering(section, cruise, until), speed, cruise.timeTo(until))) {
      cruise.up().write(section.from(), law);
      cross(cruise.begin(), until, speed);
    }
  }

  private void cross(double from, double to, double speed) {
    if (!raise(new SCurveSection(from, speed, to, speed), speed, (to - from) / speed)) {
      hold(from, to, speed);
    }
  }

  private void hold(double from, double to, double speed) {
    law.cubic((to - from) / speed, from, speed, 0, 0);
  }

  /** The quickest plateau at a speed of at least {@code floor}, or null. */
  private @Nullable CruisePhase best(SCurveSection section, double floor) {
    double high = 0;
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = grid.leaving(section.from(), 1); i <= grid.leaving(section.to(), -1); i++) {
      high = Math.max(high, ramps.ceiling(i));
      lowest = Math.min(lowest, ramps.ceiling(i));
    }
    if (high < floor) {
      return null;
    }
    double low = high;
    CruisePhase found = fit(section, low);
    while (found == null) {
      if (low <= floor || low < Double.MIN_NORMAL) {
        return null;
      }
      high = low;
      low = Math.max(Math.max(floor, low * SEARCH_STEP), lowest < low ? lowest : 0);
      found = fit(section, low);
    }
    CruisePhase quickest = flush(section, found);
    if (lowest >= floor && lowest < low) {
      quickest = quicker(quickest, fit(section, lowest));
    }
    for (int i = 0; i < BISECTIONS && found.speed() * 1.003 < high; i++) {
      double speed = (found.speed() + high) / 2;
      CruisePhase higher = fit(section, speed);
      if (higher == null) {
        high = speed;
      } else {
        found = higher;
        quickest = quicker(quickest, flush(section, found));
      }
    }
    // On a curve the highest plateau leaves little for its ramps, and a lower one may be quicker.
    for (CruisePhase last = null; last != quickest && quickest.speed() * 0.93 > floor; ) {
      last = quickest;
      quickest = quicker(quickest, fit(section, quickest.speed() * 0.93));
    }
    return quickest;
  }

  /** Rising to the very ceiling meets a requested speed exactly. */
  private CruisePhase flush(SCurveSection section, CruisePhase cruise) {
    boolean gap = cruise.speed() < cruise.lowest() && cruise.lowest() < 2 * cruise.speed();
    return gap ? quicker(cruise, fit(section, cruise.lowest())) : cruise;
  }

  private static CruisePhase quicker(CruisePhase one, @Nullable CruisePhase other) {
    return other != null && other.time() < one.time() ? other : one;
  }

  private @Nullable CruisePhase fit(SCurveSection section, double speed) {
    double room = section.to() - section.from();
    SpeedRamp up = ramps.fit(section.from(), 1, section.entry(), speed, room);
    if (up == null) {
      return null;
    }
    SpeedRamp down = ramps.fit(section.to(), -1, section.exit(), speed, room - up.distance());
    if (down == null) {
      return null;
    }
    double begin = section.from() + up.distance();
    double end = Math.max(begin, section.to() - down.distance());
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = grid.leaving(begin, 1), last = grid.leaving(end, -1); i <= last; i++) {
      lowest = Math.min(lowest, ramps.ceiling(i));
    }
    return lowest < speed ? null : new CruisePhase(up, begin, end, down.reversed(), lowest);
  }
}
