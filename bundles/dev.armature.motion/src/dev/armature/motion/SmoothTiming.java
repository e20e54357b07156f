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

    double time() {
      return up.time() + (end - begin) / speed() + down.time();
    }
  }

  private SmoothTiming(Grid grid, double cruise) {
    this.grid = grid;
    ramps = new RampFitter(grid, cruise);
  }

  /**
   * The law from s to rest at the end of the grid; null if none is found, which can only be when
   * the arm starts moving.
   *
   * @param cruise a further cap on ṡ
   */
  static @Nullable Spline law(Grid grid, double s, double speed, double cruise) {
    var timing = new SmoothTiming(grid, cruise);
    var all = new Stretch(s, speed, grid.length(), 0);
    return timing.raise(all, 0, Double.POSITIVE_INFINITY) ? timing.law.build() : null;
  }

  /** The law from rest to rest with one plateau only: a trapezoid, or an S-curve. */
  static @Nullable Spline single(Grid grid, double cruise) {
    var timing = new SmoothTiming(grid, cruise);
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
      plateau.up().write(stretch.from(), law);
    }
    double rest = (plateau.end() - free) / speed + plateau.down().time();
    if (first || !raise(new Stretch(free, speed, stretch.to(), stretch.exit()), speed, rest)) {
      cross(free, plateau.end(), speed);
      plateau.down().write(plateau.end(), law);
    }
    return true;
  }

  private void enter(Stretch stretch, Plateau plateau, double until) {
    double speed = plateau.speed();
    double time = plateau.up().time() + (until - plateau.begin()) / speed;
    if (!raise(new Stretch(stretch.from(), stretch.entry(), until, speed), speed, time)) {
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
    for (int i = grid.leaving(stretch.from(), 1); i <= grid.leaving(stretch.to(), -1); i++) {
      high = Math.max(high, ramps.ceiling(i));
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
      low = Math.max(floor, low * SEARCH_STEP);
      found = fit(stretch, low);
    }
    for (int i = 0; i < BISECTIONS && found.speed() < Math.min(high, found.lowest()); i++) {
      // The lowest ceiling is tried first, so that a requested speed is met exactly.
      boolean snap = found.lowest() < high;
      double speed = snap ? found.lowest() : (found.speed() + high) / 2;
      Plateau higher = fit(stretch, speed);
      if (higher == null) {
        high = speed;
      } else {
        found = higher;
      }
    }
    // On a curve the highest plateau leaves little for its ramps, and a lower one may be quicker.
    while (found.speed() * 0.93 > floor) {
      Plateau lower = fit(stretch, found.speed() * 0.93);
      if (lower == null || lower.time() >= found.time()) {
        break;
      }
      found = lower;
    }
    return found;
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
