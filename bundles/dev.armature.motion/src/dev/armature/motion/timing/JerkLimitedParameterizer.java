package dev.armature.motion.timing;

import dev.armature.motion.path.Spline;
import dev.armature.motion.path.SplineBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Times a path under jerk limits, as a sequence of S-curves.
 *
 * <p>It fits the fastest <em>cruise phase</em> (a ramp, a constant speed, a ramp), holds that speed
 * through the path intervals that allow no more, and fits faster cruise phases into the sections
 * between. Every intermediate result is a valid time law, so the result keeps the limits; it is
 * fast, but not the fastest.
 */
final class JerkLimitedParameterizer {
  /** A cruise phase must be this much faster than the one of which it replaces a part. */
  private static final double MIN_SPEEDUP = 1.02;

  /** One gentle ramp is preferred to a series of steep ones if it keeps this part of the speed. */
  private static final double EFFICIENCY = 0.95;

  private static final double SEARCH_STEP = 0.7;
  private static final int BISECTIONS = 7;

  private final PathGrid grid;
  private final RampFitter ramps;
  private final SplineBuilder law = new SplineBuilder(1);

  /** A part of the path with the speeds at its ends, where s̈ is zero. */
  private record SCurveSection(double from, double entry, double to, double exit) {}

  /** {@code speedLimit} is the lowest limit on ṡ between {@code begin} and {@code end}. */
  private record CruisePhase(
      SpeedRamp up, double begin, double end, SpeedRamp down, double speedLimit) {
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
    return timing.writeFaster(all, 0, Double.POSITIVE_INFINITY) ? timing.law.build() : null;
  }

  /** The law from rest to rest with one cruise phase only: a trapezoid, or an S-curve. */
  static @Nullable Spline singlePhaseLaw(PathGrid grid, double cruise) {
    var timing = new JerkLimitedParameterizer(grid, cruise, 0);
    CruisePhase phase = timing.quickestPhase(new SCurveSection(0, 0, grid.length(), 0), 0);
    if (phase == null) {
      return null;
    }
    phase.up().write(0, timing.law);
    timing.writeConstantSpeed(phase.begin(), phase.end(), phase.speed());
    phase.down().write(phase.end(), timing.law);
    return timing.law.build();
  }

  /**
   * Writes the law for a section, if a cruise phase faster than {@code above} covers it in less
   * than {@code time}.
   */
  private boolean writeFaster(SCurveSection section, double above, double time) {
    CruisePhase cruise =
        section.to() > section.from() ? quickestPhase(section, above * MIN_SPEEDUP) : null;
    if (cruise == null || !(cruise.time() < time)) {
      return false;
    }
    double speed = cruise.speed();
    double written = cruise.begin();
    boolean first = true;
    int last = grid.indexAfter(cruise.end(), -1);
    for (int i = grid.indexAfter(written, 1); i <= last; i++) {
      if (ramps.maxSpeed(i) < speed * MIN_SPEEDUP) {
        double begin = Math.max(written, grid.edge(i));
        while (i < last && ramps.maxSpeed(i + 1) < speed * MIN_SPEEDUP) {
          i++;
        }
        if (first) {
          writeEntry(section, cruise, begin);
        } else {
          writeBetween(written, begin, speed);
        }
        first = false;
        written = Math.min(cruise.end(), grid.edge(i + 1));
        writeConstantSpeed(begin, written, speed);
      }
    }
    if (first) {
      // No path interval limits its speed, so one of its ramps does; the other may go higher.
      if (writeFaster(
          entrySection(section, cruise, cruise.end()), speed, cruise.timeTo(cruise.end()))) {
        cruise.down().write(cruise.end(), law);
        return true;
      }
      cruise.up().write(section.from(), law);
    }
    double rest = (cruise.end() - written) / speed + cruise.down().time();
    if (!writeFaster(
        new SCurveSection(written, speed, section.to(), section.exit()), speed, rest)) {
      writeBetween(written, cruise.end(), speed);
      cruise.down().write(cruise.end(), law);
    }
    return true;
  }

  private static SCurveSection entrySection(
      SCurveSection section, CruisePhase cruise, double until) {
    return new SCurveSection(section.from(), section.entry(), until, cruise.speed());
  }

  private void writeEntry(SCurveSection section, CruisePhase cruise, double until) {
    double speed = cruise.speed();
    if (!writeFaster(entrySection(section, cruise, until), speed, cruise.timeTo(until))) {
      cruise.up().write(section.from(), law);
      writeBetween(cruise.begin(), until, speed);
    }
  }

  private void writeBetween(double from, double to, double speed) {
    if (!writeFaster(new SCurveSection(from, speed, to, speed), speed, (to - from) / speed)) {
      writeConstantSpeed(from, to, speed);
    }
  }

  private void writeConstantSpeed(double from, double to, double speed) {
    law.cubic((to - from) / speed, from, speed, 0, 0);
  }

  /** The quickest cruise phase at a speed of at least {@code minSpeed}, or null. */
  private @Nullable CruisePhase quickestPhase(SCurveSection section, double minSpeed) {
    double high = 0;
    double speedLimit = Double.POSITIVE_INFINITY;
    for (int i = grid.indexAfter(section.from(), 1); i <= grid.indexAfter(section.to(), -1); i++) {
      high = Math.max(high, ramps.maxSpeed(i));
      speedLimit = Math.min(speedLimit, ramps.maxSpeed(i));
    }
    if (high < minSpeed) {
      return null;
    }
    double low = high;
    CruisePhase found = fit(section, low);
    while (found == null) {
      if (low <= minSpeed || low < Double.MIN_NORMAL) {
        return null;
      }
      high = low;
      low = Math.max(Math.max(minSpeed, low * SEARCH_STEP), speedLimit < low ? speedLimit : 0);
      found = fit(section, low);
    }
    CruisePhase quickest = raisedToLimit(section, found);
    if (speedLimit >= minSpeed && speedLimit < low) {
      quickest = quicker(quickest, fit(section, speedLimit));
    }
    for (int i = 0; i < BISECTIONS && found.speed() * 1.003 < high; i++) {
      double speed = (found.speed() + high) / 2;
      CruisePhase higher = fit(section, speed);
      if (higher == null) {
        high = speed;
      } else {
        found = higher;
        quickest = quicker(quickest, raisedToLimit(section, found));
      }
    }
    // On a curve the highest speed leaves little acceleration, so a lower one may be quicker.
    for (CruisePhase last = null; last != quickest && quickest.speed() * 0.93 > minSpeed; ) {
      last = quickest;
      quickest = quicker(quickest, fit(section, quickest.speed() * 0.93));
    }
    return quickest;
  }

  /** Cruising at the very limit meets a requested speed exactly. */
  private CruisePhase raisedToLimit(SCurveSection section, CruisePhase cruise) {
    boolean gap = cruise.speed() < cruise.speedLimit() && cruise.speedLimit() < 2 * cruise.speed();
    return gap ? quicker(cruise, fit(section, cruise.speedLimit())) : cruise;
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
    double speedLimit = Double.POSITIVE_INFINITY;
    for (int i = grid.indexAfter(begin, 1), last = grid.indexAfter(end, -1); i <= last; i++) {
      speedLimit = Math.min(speedLimit, ramps.maxSpeed(i));
    }
    return speedLimit < speed ? null : new CruisePhase(up, begin, end, down.reversed(), speedLimit);
  }
}
