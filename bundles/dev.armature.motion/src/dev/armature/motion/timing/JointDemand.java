package dev.armature.motion.timing;

import dev.armature.motion.path.EffectiveLimits;

/**
 * What one joint asks of its limits within a cell. Its acceleration is q′s̈ + q″ṡ² and its jerk is
 * q′s⃛ + 3q″ṡs̈ + q‴ṡ³; each term is bounded by itself.
 *
 * @param slope the most of |q′|
 * @param steepening the fastest that |q′| grows, which adds to a positive s̈
 * @param flattening the fastest that |q′| shrinks, which adds to a negative s̈
 * @param twist the most of |q‴|
 * @param acceleration the joint's limit
 * @param jerk the joint's limit
 */
record JointDemand(
    double slope,
    double steepening,
    double flattening,
    double twist,
    double acceleration,
    double jerk) {

  /** The part of the remaining jerk that changing speed in a curve may use. */
  private static final double CROSS_SHARE = 0.5;

  private double bend() {
    return steepening > flattening ? steepening : flattening;
  }

  /** The given constant ṡ, or a lower one that keeps within both shares. */
  double ceiling(double speed) {
    double most = speed;
    if (bend() * most * most > EffectiveLimits.BEND_SHARE * acceleration) {
      most = Math.sqrt(EffectiveLimits.BEND_SHARE * acceleration / bend());
    }
    boolean twists = twist * most * most * most > EffectiveLimits.TWIST_SHARE * jerk;
    return twists ? Math.cbrt(EffectiveLimits.TWIST_SHARE * jerk / twist) : most;
  }

  /**
   * The greatest |s̈|, up to {@code most}, with which ṡ² may go from low² to low² +
   * 2·|s̈|·distance, or else stay below top².
   *
   * @param gaining whether s̈ is positive
   */
  double push(boolean gaining, double low, double distance, double top, double most) {
    double bend = gaining ? steepening : flattening;
    double spare = acceleration - bend * top * top;
    if (slope * most <= spare) {
      return most;
    }
    double gradual = (acceleration - bend * low * low) / (slope + 2 * bend * distance);
    return Math.min(most, Math.max(gradual, spare / slope));
  }

  /** The greatest |s̈|, up to {@code most}, that still leaves some jerk at a speed. */
  double smoothPush(double speed, double most) {
    double spare = CROSS_SHARE * (jerk - twist * speed * speed * speed);
    double cross = 3 * bend() * speed;
    return cross * most <= spare ? most : spare / cross;
  }

  /** The greatest |s⃛|, up to {@code most}, at a speed and an |s̈|. */
  double jolt(double speed, double push, double most) {
    double spare = jerk - speed * (twist * speed * speed + 3 * bend() * push);
    return slope * most <= spare ? most : spare / slope;
  }
}
