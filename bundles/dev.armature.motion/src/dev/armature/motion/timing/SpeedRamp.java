package dev.armature.motion.timing;

import dev.armature.motion.path.Spline;
import dev.armature.motion.path.SplineBuilder;

/**
 * The quickest change between two speeds that starts and ends without acceleration. Its jerk may be
 * infinite.
 */
record SpeedRamp(double from, double to, double acceleration, double jerk) {
  /** The acceleration that is used where nothing limits it. */
  static final double MAX_ACCELERATION = 1e12;

  /** The fastest law over a length, from rest to rest: an S-curve of up to seven phases. */
  static Spline restToRest(double length, double speed, double acceleration, double jerk) {
    double rise = acceleration / jerk;
    double peak = 2 * length / (rise + Math.sqrt(rise * rise + 4 * length / acceleration));
    if (peak < acceleration * rise) {
      peak = Math.cbrt(length * length * jerk / 4);
    }
    var up = new SpeedRamp(0, Math.min(speed, peak), acceleration, jerk);
    double distance = up.distance();
    var law = new SplineBuilder(1);
    up.write(0, law);
    law.cubic((length - 2 * distance) / up.to(), distance, up.to(), 0, 0);
    up.reversed().write(length - distance, law);
    return law.build();
  }

  SpeedRamp reversed() {
    return new SpeedRamp(to, from, acceleration, jerk);
  }

  double time() {
    double change = Math.abs(to - from);
    return change == 0 ? 0 : change / peak() + peak() / jerk;
  }

  double distance() {
    return (from + to) / 2 * time();
  }

  /** The highest acceleration that it reaches. */
  double peak() {
    return Math.min(acceleration, Math.sqrt(Math.abs(to - from) * jerk));
  }

  /** Appends its phases to a law that has reached s. */
  void write(double s, SplineBuilder law) {
    if (from == to) {
      return;
    }
    double signedAcceleration = Math.copySign(peak(), to - from);
    double signedJerk = Math.copySign(jerk, signedAcceleration);
    double rise = peak() / jerk;
    double hold = Math.max(0, (to - from) / signedAcceleration - rise);
    double gained = signedAcceleration * rise / 2;
    double held = s + rise * (from + gained / 3);
    law.cubic(rise, s, from, 0, signedJerk);
    law.cubic(hold, held, from + gained, signedAcceleration, 0);
    law.cubic(rise, held + hold * (from + to) / 2, to - gained, signedAcceleration, -signedJerk);
  }
}
