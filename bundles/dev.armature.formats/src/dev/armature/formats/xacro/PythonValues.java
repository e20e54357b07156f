package dev.armature.formats.xacro;

import dev.armature.base.TextNormalizer;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Python's values and operators. A value is a Long, a Double, a Boolean, a String, a List or a Map.
 */
final class PythonValues {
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
    return bare.matches("(?i)true|false") ? Boolean.valueOf(bare) : text;
  }

  static String text(Object value) {
    if (value instanceof List || value instanceof Map) {
      throw XacroException.expression(
          "A list or a table cannot be used as text. Pick an item with [ ].");
    }
    return value instanceof Boolean bool ? (bool ? "True" : "False") : value.toString();
  }

  static boolean toBoolean(Object value) {
    return isNumber(value) ? number(value) != 0 : length(value) > 0;
  }

  static long length(Object value) {
    if (value instanceof List<?> list) {
      return list.size();
    }
    return value instanceof Map<?, ?> map ? map.size() : text(value).length();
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

  static Object arithmetic(String operator, Object left, Object right) {
    if (operator.equals("+") && left instanceof String a && right instanceof String b) {
      return a + b;
    }
    double a = number(left);
    double b = number(right);
    double value =
        switch (operator) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          case "/" -> a / b;
          case "//" -> Math.floor(a / b);
          case "%" -> a % b + (a % b * b < 0 ? b : 0);
          default -> Math.pow(a, b);
        };
    return result(
        value, !(operator.equals("/") || left instanceof Double || right instanceof Double));
  }

  static boolean compare(String operator, Object left, Object right) {
    return switch (operator) {
      case "==" -> same(left, right);
      case "!=" -> !same(left, right);
      case "in" -> contains(right, left);
      case "not" -> !contains(right, left);
      case "<" -> number(left) < number(right);
      case "<=" -> number(left) <= number(right);
      case ">" -> number(left) > number(right);
      default -> number(left) >= number(right);
    };
  }

  static Object item(Object container, Object key) {
    if (container instanceof Map<?, ?> map && map.containsKey(text(key))) {
      return map.get(text(key));
    }
    if (container instanceof List<?> list
        && key instanceof Long i
        && -list.size() <= i
        && i < list.size()) {
      return list.get(Math.floorMod(i, list.size()));
    }
    throw XacroException.undefined(
        describe(container) + " has no item " + describe(key) + ". Check the name or the index.");
  }

  private static boolean same(Object a, Object b) {
    return isNumber(a) && isNumber(b)
        ? number(a) == number(b)
        : text(a).equals(text(b)) && isNumber(a) == isNumber(b);
  }

  private static boolean contains(Object container, Object item) {
    if (container instanceof List<?> list) {
      return list.stream().anyMatch(member -> same(member, item));
    }
    return container instanceof Map<?, ?> map
        ? map.containsKey(text(item))
        : text(container).contains(text(item));
  }

  private static boolean isNumber(Object value) {
    return value instanceof Number || value instanceof Boolean;
  }

  private static String describe(Object value) {
    if (value instanceof List) {
      return "This list";
    }
    return value instanceof Map ? "This table" : TextNormalizer.quote(text(value));
  }
}
