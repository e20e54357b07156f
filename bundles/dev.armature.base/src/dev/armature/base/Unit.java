package dev.armature.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The units that programs, tables and arguments may use. Each has a dimension, as exponents of
 * length, angle, time and mass, and converts to metres, radians, seconds and kilograms.
 */
public enum Unit {
  MILLIMETRE("mm", "0.001", 1, 0, 0, 0),
  CENTIMETRE("cm", "0.01", 1, 0, 0, 0),
  METRE("m", "1", 1, 0, 0, 0),
  INCH("in", "0.0254", 1, 0, 0, 0),
  DEGREE("deg", "0.017453292519943295", 0, 1, 0, 0),
  DEGREE_SIGN("°", "0.017453292519943295", 0, 1, 0, 0),
  RADIAN("rad", "1", 0, 1, 0, 0),
  SECOND("s", "1", 0, 0, 1, 0),
  MILLISECOND("ms", "0.001", 0, 0, 1, 0),
  HERTZ("Hz", "1", 0, 0, -1, 0),
  KILOGRAM("kg", "1", 0, 0, 0, 1),
  GRAM("g", "0.001", 0, 0, 0, 1),
  NEWTON("N", "1", 1, 0, -2, 1),
  PERCENT("%", "0.01", 0, 0, 0, 0);

  private static final Map<String, Unit> BY_SYMBOL =
      Arrays.stream(values()).collect(Collectors.toMap(Unit::symbol, unit -> unit));

  private final String symbol;
  private final BigDecimal factor;
  private final int length;
  private final int angle;
  private final int time;
  private final int mass;

  Unit(String symbol, String factor, int length, int angle, int time, int mass) {
    this.symbol = symbol;
    this.factor = new BigDecimal(factor);
    this.length = length;
    this.angle = angle;
    this.time = time;
    this.mass = mass;
  }

  /** The unit written exactly so; letter case matters. */
  public static Optional<Unit> bySymbol(String symbol) {
    return Optional.ofNullable(BY_SYMBOL.get(symbol));
  }

  public String symbol() {
    return symbol;
  }

  /** The exponent of length. */
  public int length() {
    return length;
  }

  /** The exponent of angle. */
  public int angle() {
    return angle;
  }

  /** The exponent of time. */
  public int time() {
    return time;
  }

  /** The exponent of mass. */
  public int mass() {
    return mass;
  }

  /**
   * A value in this unit, in SI. Decimal factors are applied in decimal, so 228.9 mm is the double
   * 0.2289. Degrees give what {@link Math#toRadians} gives, so 180 deg is {@link Math#PI}.
   */
  public double toSi(double value) {
    if (needsNoConversion(value)) {
      return value;
    }
    return angle == 1
        ? Math.toRadians(value)
        : BigDecimal.valueOf(value).multiply(factor).doubleValue();
  }

  /** An SI value in this unit: the inverse of {@link #toSi}, to within rounding. */
  public double fromSi(double value) {
    if (needsNoConversion(value)) {
      return value;
    }
    return angle == 1
        ? Math.toDegrees(value)
        : BigDecimal.valueOf(value).divide(factor, MathContext.DECIMAL128).doubleValue();
  }

  private boolean needsNoConversion(double value) {
    return value == 0 || !Double.isFinite(value) || factor.equals(BigDecimal.ONE);
  }
}
