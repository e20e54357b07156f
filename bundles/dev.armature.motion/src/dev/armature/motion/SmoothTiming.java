package dev.armature.motion;

import org.jspecify.annotations.Nullable;

/**
 * Timing under jerk limits, as a row of S-curves.
 *
 * <p>It lays the highest <em>plateau</em> that fits (a ramp, a constant speed, a ramp), holds that
 * speed through the cells that allow no more, and raises further plateaus on the stretches between.
 * Every stage is a valid law, so the result keeps the limits; it is fast, but not the fastest.
 */
final class SmoothTiming {
  /** A plateau must be this much faster than the one it stands on. */
  private static final double GAIN = 1.02;

  /** One gentle ramp is preferred to a flight of steep ones if it keeps this part of the speed. */
  private static final double EFFICIENCY = 0.95;

  private static final double SEARCH_STEP = 0.7;
  private static final int BISECTIONS = 7;

  private final Grid grid;
  private final RampFitter ramps;
  private final SplineBuilder law = new SplineBuilder(1);

  /** A part of the path with the speeds at its ends, where s̈ is zero. */
  private record Stretch(double from, double entry, double to, double exit) {}

  /** {@code lowest} is the lowest ceiling between {@code begin} and {@code end}. */
  private record Plateau(Ramp up, double begin, double end, Ramp down, double lowest) {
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

  private SmoothTiming(Grid grid, double cruise, double efficiency) {
    this.grid = grid;
    ramps = new RampFitter(grid, cruise, efficiency);
  }

  /**
   * The law from s to rest at the end of the grid; null if none is found, which can only be when
   * the arm starts moving.
   *
   * @param cruise a further cap on ṡ
   */
  static @Nullable Spline law(Grid grid, double s, double speed, double cruise) {
    var timing = new SmoothTiming(grid, cruise, EFFICIENCY);
    var all = new Stretch(s, speed, grid.length(), 0);
    return timing.raise(all, 0, Double.POSITIVE_INFINITY) ? timing.law.build() : null;
  }

  /** The law from rest to rest with one plateau only: a trapezoid, or an S-curve. */
  static @Nullable Spline single(Grid grid, double cruise) {
    var timing = new SmoothTiming(grid, cruise, 0);
    Plateau plateau = timing.best(new Stretch(0, 0, grid.length(), 0), 0);
    if (plateau == null) {
      return null;
    }
    plateau.up().write(0, timing.law);
    timing.hold(plateau.begin(), plateau.end(), plateau.speed());
    plateau.down().write(plateau.end(), timing.law);
    return timing.law.build();
  }

  /** Writes the law for a stretch, if a plateau above a speed does it in less than a time. */
  private boolean raise(Stretch stretch, double above, double time) {
    Plateau plateau = stretch.to() > stretch.from() ? best(stretch, above * GAIN) : null;
    if (plateau == null || !(plateau.time() < time)) {
      return false;
    }
    double speed = plateau.speed();
    double free = plateau.begin();
    boolean first = true;
    int last = grid.leaving(plateau.end(), -1);
    for (int i = grid.leaving(free, 1); i <= last; i++) {
      if (ramps.ceiling(i) < speed * GAIN) {
        double begin = Math.max(free, grid.edge(i));
        while (i < last && ramps.ceiling(i + 1) < speed * GAIN) {
          i++;
        }
        if (first) {
          enter(stretch, plateau, begin);
        } else {
          cross(free, begin, speed);
        }
        first = false;
        free = Math.min(plateau.end(), grid.edge(i + 1));
        hold(begin, free, speed);
      }
    }
    if (first) {
      // No cell holds it down, so one of its ramps does, and the other may yet go higher.
      if (raise(entering(stretch, plateau, plateau.end()), speed, plateau.timeTo(plateau.end()))) {
        plateau.down().write(plateau.end(), law);
        return true;
      }
      plateau.up().write(stretch.from(), law);
    }
    double rest = (plateau.end() - free) / speed + plateau.down().time();
    if (!raise(new Stretch(free, speed, stretch.to(), stretch.exit()), speed, rest)) {
      cross(free, plateau.end(), speed);
      plateau.down().write(plateau.end(), law);
    }
    return true;
  }

  private static Stretch entering(Stretch stretch, Plateau plateau, double until) {
    return new Stretch(stretch.from(), stretch.entry(), until, plateau.speed());
  }

  private void enter(Stretch stretch, Plateau plateau, double until) {
    double speed = plateau.speed();
    if (!raise(entering(stretch, plateau, until), speed, plateau.timeTo(until))) {
      plateau.up().write(stretch.from(), law);
      cross(plateau.begin(), until, speed);
    }
  }

  private void cross(double from, double to, double speed) {
    if (!raise(new Stretch(from, speed, to, speed), speed, (to - from) / speed)) {
      hold(from, to, speed);
    }
  }

  private void hold(double from, double to, double speed) {
    law.cubic((to - from) / speed, from, speed, 0, 0);
  }

  /** The quickest plateau at a speed of at least {@code floor}, or null. */
  private @Nullable Plateau best(Stretch stretch, double floor) {
    double high = 0;
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = grid.leaving(stretch.from(), 1); i <= grid.leaving(stretch.to(), -1); i++) {
      high = Math.max(high, ramps.ceiling(i));
      lowest = Math.min(lowest, ramps.ceiling(i));
    }
    if (high < floor) {
      return null;
    }
    double low = high;
    Plateau found = fit(stretch, low);
    while (found == null) {
      if (low <= floor || low < Double.MIN_NORMAL) {
        return null;
      }
      high = low;
      low = Math.max(Math.max(floor, low * SEARCH_STEP), lowest < low ? lowest : 0);
      found = fit(stretch, low);
    }
    Plateau quickest = flush(stretch, found);
    if (lowest >= floor && lowest < low) {
      quickest = quicker(quickest, fit(stretch, lowest));
    }
    for (int i = 0; i < BISECTIONS && found.speed() * 1.003 < high; i++) {
      double speed = (found.speed() + high) / 2;
      Plateau higher = fit(stretch, speed);
      if (higher == null) {
        high = speed;
      } else {
        found = higher;
        quickest = quicker(quickest, flush(stretch, found));
      }
    }
    // On a curve the highest plateau leaves little for its ramps, and a lower one may be quicker.
    for (Plateau last = null; last != quickest && quickest.speed() * 0.93 > floor; ) {
      last = quickest;
      quickest = quicker(quickest, fit(stretch, quickest.speed() * 0.93));
    }
    return quickest;
  }

  /** Rising to the very ceiling meets a requested speed exactly. */
  private Plateau flush(Stretch stretch, Plateau plateau) {
    boolean gap = plateau.speed() < plateau.lowest() && plateau.lowest() < 2 * plateau.speed();
    return gap ? quicker(plateau, fit(stretch, plateau.lowest())) : plateau;
  }

  private static Plateau quicker(Plateau one, @Nullable Plateau other) {
    return other != null && other.time() < one.time() ? other : one;
  }

  private @Nullable Plateau fit(Stretch stretch, double speed) {
    double room = stretch.to() - stretch.from();
    Ramp up = ramps.fit(stretch.from(), 1, stretch.entry(), speed, room);
    if (up == null) {
      return null;
    }
    Ramp down = ramps.fit(stretch.to(), -1, stretch.exit(), speed, room - up.distance());
    if (down == null) {
      return null;
    }
    double begin = stretch.from() + up.distance();
    double end = Math.max(begin, stretch.to() - down.distance());
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = grid.leaving(begin, 1), last = grid.leaving(end, -1); i <= last; i++) {
      lowest = Math.min(lowest, ramps.ceiling(i));
    }
    return lowest < speed ? null : new Plateau(up, begin, end, down.reversed(), lowest);
  }
}
