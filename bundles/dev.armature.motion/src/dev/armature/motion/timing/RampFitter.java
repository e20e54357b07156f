package dev.armature.motion.timing;

import org.jspecify.annotations.Nullable;

/**
 * Finds ramps that keep the limits in every interval that they cross. At distance d from a ramp's
 * slow end, ṡ² is at most low² + 2ad.
 */
final class RampFitter {

  private static final double MAX_ACCELERATION = SpeedRamp.MAX_ACCELERATION;

  private final PathGrid grid;
  private final double[] maxSpeeds;
  private final double efficiency;

  /**
   * Reads each interval's limit on ṡ.
   *
   * @param cruise a further cap on ṡ
   * @param efficiency the part of the speed that a ramp must keep when it is flattened to pass
   *     under a limit on ṡ
   */
  RampFitter(PathGrid grid, double cruise, double efficiency) {
    this.grid = grid;
    this.efficiency = efficiency;
    maxSpeeds = new double[grid.size()];
    for (int i = 0; i < maxSpeeds.length; i++) {
      maxSpeeds[i] = Math.min(cruise, grid.interval(i).maxSpeed());
    }
  }

  double maxSpeed(int index) {
    return maxSpeeds[index];
  }

  /**
   * A ramp that has one speed at s and another farther on, or null if none fits.
   *
   * @param direction 1 if it lies after s, -1 if before
   * @param room the most distance that it may take
   */
  @Nullable SpeedRamp fit(double s, int direction, double near, double far, double room) {
    if (near == far) {
      return new SpeedRamp(near, far, MAX_ACCELERATION, MAX_ACCELERATION);
    }
    boolean rising = far > near;
    boolean accelerating = rising == direction > 0;
    double change = Math.abs(far - near);
    double acceleration = MAX_ACCELERATION;
    double unflattened = MAX_ACCELERATION;
    double jerk = Double.POSITIVE_INFINITY;
    double steepRate = MAX_ACCELERATION;
    double neededRate = 0;
    SpeedRamp ramp = null;
    double time = 0;
    for (int i = grid.indexAfter(s, direction); i >= 0 && i < maxSpeeds.length; i += direction) {
      PathInterval interval = grid.interval(i);
      double reach = reach(s, direction, i);
      double top = Math.min(Math.max(near, far), maxSpeeds[i]);
      double allowed =
          interval.maxAcceleration(accelerating, rising ? near : top, reach, top, unflattened);
      double speed = top;
      if (rising) {
        speed = Math.min(top, Math.sqrt(near * near + 2 * Math.min(acceleration, allowed) * reach));
      }
      allowed = interval.maxAccelerationForJerk(speed, allowed);
      acceleration = Math.min(acceleration, allowed);
      if (rising && top < far) {
        acceleration = Math.min(acceleration, (top * top - near * near) / (2 * reach));
      }
      jerk = interval.maxJerk(speed, Math.min(acceleration, Math.sqrt(change * jerk)), jerk);
      if (ramp == null
          || allowed < unflattened
          || acceleration < ramp.acceleration()
          || jerk < ramp.jerk()) {
        unflattened = allowed;
        ramp = new SpeedRamp(near, far, acceleration, jerk);
        time = ramp.time();
        steepRate = change / new SpeedRamp(near, far, unflattened, jerk).time();
      }
      // The mean acceleration that keeps up with an unflattened ramp, or with the limit on ṡ.
      double best = Math.min(top * top, near * near + 2 * steepRate * reach);
      neededRate = Math.max(neededRate, (efficiency * efficiency * best - near * near) / reach / 2);
      boolean tooSlow =
          acceleration < unflattened && change / time < Math.min(neededRate, 0.9 * steepRate);
      double distance = (near + far) / 2 * time;
      if (tooSlow || !(acceleration > 0 && distance <= room)) {
        return null;
      }
      if (distance <= reach) {
        return rising || staysUnder(ramp, s, direction, i) ? ramp : null;
      }
    }
    return null;
  }

  /** The distance from s to the far edge of an interval. */
  private double reach(double s, int direction, int index) {
    return Math.abs(grid.edge(direction > 0 ? index + 1 : index) - s);
  }

  private boolean staysUnder(SpeedRamp falling, double s, int direction, int last) {
    double left = falling.distance();
    for (int i = grid.indexAfter(s, direction); i != last + direction; i += direction) {
      double bound = Math.sqrt(falling.to() * falling.to() + 2 * falling.peak() * left);
      if (Math.min(falling.from(), bound) > maxSpeeds[i] * (1 + 1e-12)) {
        return false;
      }
      left = falling.distance() - reach(s, direction, i);
    }
    return true;
  }
}
