package dev.armature.kinematics.math;

/**
 * Trigonometry for inner loops: a table, and a short Taylor series from its nearest entry.
 *
 * <p>Each result is within 1e-15 of the true one for angles within a turn; beyond that the error is
 * that of changing the angle by its last bit. Right angles give exact zeros and ones.
 */
public final class FastTrig {
  /** A whole turn. */
  public static final double TURN = 2 * Math.PI;

  private static final int STEPS = 256;
  private static final int QUARTER = STEPS / 4;
  private static final double STEP = TURN / STEPS;
  private static final double[] SINES = new double[STEPS];

  private static final int SLOPES = 256;

  /** Twice as long as is used, so that a mask keeps any index inside. */
  private static final double[] ARCTANGENTS = new double[2 * SLOPES];

  /** Adding this rounds a small number to an integer, which lands in the sum's lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double MAX_ANGLE = 1e4;

  static {
    for (int i = 0; i <= QUARTER; i++) {
      double sine = StrictMath.sin(i * STEP);
      SINES[i] = sine;
      SINES[2 * QUARTER - i] = sine;
      SINES[2 * QUARTER + i] = 0 - sine;
      SINES[(STEPS - i) % STEPS] = 0 - sine;
    }
    for (int i = 0; i <= SLOPES; i++) {
      ARCTANGENTS[i] = StrictMath.atan((double) i / SLOPES);
    }
  }

  private FastTrig() {}

  public static double sin(double angle) {
    return Math.abs(angle) < MAX_ANGLE ? sine(angle, 0) : Math.sin(angle);
  }

  public static double cos(double angle) {
    return Math.abs(angle) < MAX_ANGLE ? sine(angle, QUARTER) : Math.cos(angle);
  }

  private static double sine(double angle, int phase) {
    double rounded = angle * (1 / STEP) + ROUNDER;
    int index = (int) Double.doubleToRawLongBits(rounded) + phase;
    double rest = angle - (rounded - ROUNDER) * STEP;
    double square = rest * rest;
    double sinRest = rest + rest * square * (square * (1.0 / 120) - 1.0 / 6);
    double cosRestLessOne = square * (square * (1.0 / 24 - square * (1.0 / 720)) - 0.5);
    double sin = SINES[index & (STEPS - 1)];
    double cos = SINES[(index + QUARTER) & (STEPS - 1)];
    return sin + (sin * cosRestLessOne + cos * sinRest);
  }

  /**
   * As {@link Math#atan2} for finite arguments. It has no branches, which would be mispredicted.
   */
  public static double atan2(double y, double x) {
    double across = Math.abs(x);
    double up = Math.abs(y);
    // The angle from the diagonal has a tangent within ±1 over the whole quadrant.
    double rise = up - across;
    double slope = Math.abs(rise) / (up + across + Double.MIN_VALUE);
    double rounded = slope * SLOPES + ROUNDER;
    double entry = (rounded - ROUNDER) * (1.0 / SLOPES);
    double rest = (slope - entry) / (1 + slope * entry);
    double square = rest * rest;
    double fromDiagonal =
        ARCTANGENTS[(int) Double.doubleToRawLongBits(rounded) & (2 * SLOPES - 1)]
            + (rest + rest * square * (square * 0.2 - 1.0 / 3));
    double fromVertical = Math.PI / 4 - withSign(fromDiagonal, rise);
    return up + across == 0 ? y : withSign(Math.PI / 2 - withSign(fromVertical, x), y);
  }

  /** A value that is not negative, with another's sign. */
  private static double withSign(double size, double sign) {
    return Double.longBitsToDouble(
        Double.doubleToRawLongBits(size) ^ (Double.doubleToRawLongBits(sign) & Long.MIN_VALUE));
  }
}
