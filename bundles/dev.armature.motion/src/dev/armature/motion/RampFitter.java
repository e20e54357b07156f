package dev.armature.motion;

import org.jspecify.annotations.Nullable;

/**
 * Finds ramps that keep the limits in every cell that they cross.
 *
 * <p>A joint's acceleration is q′s̈ + q″ṡ² and its jerk is q′s⃛ + 3q″ṡs̈ + q‴ṡ³. The sizes of the
 * terms are bounded one by one, with ṡ² ≤ low² + 2ad at distance d from the ramp's slow end.
 */
final class RampFitter {
  /** A ramp that is flattened to pass under the ceiling must keep this part of the speed. */
  private static final double EFFICIENCY = 0.88;

  /** The most of the remaining jerk that accelerating through a curve may use. */
  private static final double CROSS_SHARE = 0.5;

  private static final double STEEPEST = Ramp.STEEPEST;

  private final Grid grid;
  private final double[] ceilings;

  RampFitter(Grid grid, double cruise) {
    this.grid = grid;
    ceilings = new double[grid.size()];
    for (int i = 0; i < ceilings.length; i++) {
      ceilings[i] = Math.min(cruise, grid.cell(i).ceiling());
    }
  }

  double ceiling(int cell) {
    return ceilings[cell];
  }

  /**
   * A ramp that has one speed at s and another farther on, or null if none fits.
   *
   * @param direction 1 if it lies after s, -1 if before
   * @param room the most distance that it may take
   */
  @Nullable Ramp fit(double s, int direction, double near, double far, double room) {
    if (near == far) {
      return new Ramp(near, far, STEEPEST, STEEPEST);
    }
    boolean rising = far > near;
    double high = Math.max(near, far);
    double acceleration = STEEPEST;
    double unflattened = STEEPEST;
    double jerk = Double.POSITIVE_INFINITY;
    int first = grid.leaving(s, direction);
    for (int i = first; i >= 0 && i < ceilings.length; i += direction) {
      Cell cell = grid.cell(i);
      double reach = reach(s, direction, i);
      double top = Math.min(high, ceilings[i]);
      double allowed = (1 - cell.bendByAcceleration * top * top) / cell.slopeByAcceleration;
      if (rising) {
        double spare = 1 - cell.bendByAcceleration * near * near;
        double gradual = spare / (cell.slopeByAcceleration + 2 * cell.bendByAcceleration * reach);
        allowed = Math.max(allowed, gradual);
        double steepest = Math.min(acceleration, allowed);
        top = Math.min(top, Math.sqrt(near * near + 2 * steepest * reach));
      }
      double rest = 1 - cell.twistByJerk * top * top * top;
      double cross = 3 * cell.bendByJerk * top;
      allowed = Math.min(allowed, CROSS_SHARE * rest / cross);
      unflattened = Math.min(unflattened, allowed);
      acceleration = Math.min(acceleration, allowed);
      if (rising && ceilings[i] < far) {
        acceleration =
            Math.min(acceleration, (ceilings[i] * ceilings[i] - near * near) / (2 * reach));
      }
      jerk = Math.min(jerk, (rest - cross * acceleration) / cell.slopeByJerk);
      var ramp = new Ramp(near, far, acceleration, jerk);
      double distance = ramp.distance();
      if (!(acceleration > 0 && distance <= room)) {
        return null;
      }
      if (distance <= reach) {
        boolean good =
            rising
                ? acceleration == unflattened || isEfficient(ramp, unflattened, s, direction, i)
                : staysUnder(ramp, s, direction, i);
        return good ? ramp : null;
      }
    }
    return null;
  }

  /** The distance from s to the far edge of a cell. */
  private double reach(double s, int direction, int cell) {
    return Math.abs(grid.edge(direction > 0 ? cell + 1 : cell) - s);
  }

  private boolean isEfficient(Ramp ramp, double unflattened, double s, int direction, int last) {
    double change = ramp.to() - ramp.from();
    double gentle = change / ramp.time();
    double steep = change / new Ramp(ramp.from(), ramp.to(), unflattened, ramp.jerk()).time();
    double start = ramp.from() * ramp.from();
    for (int i = grid.leaving(s, direction); i != last + direction; i += direction) {
      double reach = reach(s, direction, i);
      double top = Math.min(ramp.to(), ceilings[i]);
      double best = Math.min(top * top, start + 2 * steep * reach);
      if (start + 2 * gentle * reach < EFFICIENCY * EFFICIENCY * best) {
        return false;
      }
    }
    return true;
  }

  private boolean staysUnder(Ramp falling, double s, int direction, int last) {
    double left = falling.distance();
    for (int i = grid.leaving(s, direction); i != last + direction; i += direction) {
      double bound = Math.sqrt(falling.to() * falling.to() + 2 * falling.peak() * left);
      if (Math.min(falling.from(), bound) > ceilings[i] * (1 + 1e-12)) {
        return false;
      }
      left = falling.distance() - reach(s, direction, i);
    }
    return true;
  }
}
