package dev.armature.formats.xacro;

import dev.armature.base.TextNormalizer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Python's values, and the conversions between them. A value is a Long, a Double, a Boolean, a
 * String, a List, a Map, {@link #NONE}, a {@link PythonFunction} or the {@link XacroScope} of an
 * include's namespace.
 */
final class PythonValues {
  /** Python's {@code None}. */
  static final Object NONE = new Object();

  /** A list that is printed in round brackets. */
  static final class PythonTuple extends ArrayList<Object> {
    private static final long serialVersionUID = 1L;

    PythonTuple(Collection<?> items) {
      super(items);
    }
  }

  private static final double MAX_INTEGER = 0x1p53;
  private static final Pattern INTEGER = Pattern.compile("[-+]?\\d{1,15}");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  private PythonValues() {}

  /** What text stands for as a property: a number or a truth value if it looks like one. */
  static Object literal(Object value) {
    if (!(value instanceof String text)) {
      return value;
    }
    if (text.length() > 1 && text.startsWith("'") && text.endsWith("'")) {
      return text.substring(1, text.length() - 1);
    }
    String bare = TextNormalizer.normalize(text).strip();
    if (INTEGER.matcher(bare).matches()) {
      return Long.valueOf(bare);
    }
    if (DECIMAL.matcher(bare).matches()) {
      return Double.valueOf(bare);
    }
    if (bare.equals("inf") || bare.equals("-inf")) {
      return Double.valueOf(bare.replace("inf", "Infinity"));
    }
    return bare.matches("(?i)true|false") ? Boolean.valueOf(bare) : text;
  }

  /** A single value as Python prints it. */
  static String text(Object value) {
    if (value instanceof Double number) {
      return decimal(number);
    }
    if (value instanceof Boolean bool) {
      return bool ? "True" : "False";
    }
    if (value instanceof String || value instanceof Long) {
      return value.toString();
    }
    if (value == NONE) {
      return "None";
    }
    throw XacroException.expression(describe(value) + " is not text. Give text in its place.");
  }

  private static String decimal(double number) {
    if (number == 0 || !Double.isFinite(number)) {
      return Double.toString(number).replace("Infinity", "inf");
    }
    BigDecimal digits = BigDecimal.valueOf(number).stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    if (exponent >= -4 && exponent < 16) {
      return digits.toPlainString() + (digits.scale() > 0 ? "" : ".0");
    }
    return digits.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  static boolean toBoolean(Object value) {
    return isNumber(value) ? number(value) != 0 : value != NONE && size(value) > 0;
  }

  /** The length of a list, a dictionary or text, and 1 for anything else. */
  static int size(Object value) {
    if (value instanceof List<?> list) {
      return list.size();
    }
    if (value instanceof Map<?, ?> map) {
      return map.size();
    }
    return value instanceof String text ? text.length() : 1;
  }

  static double number(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof Boolean bool) {
      return bool ? 1 : 0;
    }
    boolean comma = value instanceof String text && text.matches("[-+]?\\d+,\\d+");
    String remedy = comma ? "Write decimals with a point." : "Give one in its place.";
    throw XacroException.expression(describe(value) + " is not a number. " + remedy);
  }

  /** An index or a count. One beyond the range of an int is the nearest that is within it. */
  static int integer(Object value) {
    if (value instanceof Double) {
      throw XacroException.expression(
          describe(value) + " is not a whole number. Convert it with int().");
    }
    return (int) number(value);
  }

  /** A result, which is a Long if {@code integer} is set and the value allows it. */
  static Object result(double value, boolean integer) {
    if (!Double.isFinite(value)) {
      throw XacroException.expression(
          "The result is " + value + ". Look for a division by zero or a value out of range.");
    }
    if (integer && value == Math.rint(value) && Math.abs(value) < MAX_INTEGER) {
      return (long) value;
    }
    return value;
  }

  /** The key under which a dictionary holds a value: 1, 1.0 and True are the same one. */
  static Object key(Object value) {
    return isNumber(value) ? result(number(value), true) : value == NONE ? NONE : text(value);
  }

  static boolean isNumber(Object value) {
    return value instanceof Number || value instanceof Boolean;
  }

  /** How a message begins that is about this value. */
  static String describe(Object value) {
    if (value instanceof List) {
      return "This list";
    }
    if (value instanceof Map) {
      return "This dictionary";
    }
    if (value instanceof XacroScope) {
      return "This namespace";
    }
    return value instanceof PythonFunction ? "This function" : TextNormalizer.quote(text(value));
  }
}
