package dev.armature.formats.xacro;

import static java.util.Map.entry;

import dev.armature.base.DisplayFormat;
import dev.armature.base.TextNormalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The functions and constants of Python that descriptions use. */
final class PythonFunctions {
  static final Map<String, Object> CONSTANTS =
      Map.of(
          "pi",
          Math.PI,
          "π",
          Math.PI,
          "tau",
          2 * Math.PI,
          "e",
          Math.E,
          "inf",
          Double.POSITIVE_INFINITY,
          "True",
          true,
          "False",
          false);

  private static final Map<String, DoubleUnaryOperator> UNARY =
      Map.ofEntries(
          entry("sin", Math::sin),
          entry("cos", Math::cos),
          entry("tan", Math::tan),
          entry("asin", Math::asin),
          entry("acos", Math::acos),
          entry("atan", Math::atan),
          entry("sqrt", Math::sqrt),
          entry("exp", Math::exp),
          entry("log", Math::log),
          entry("fabs", Math::abs),
          entry("radians", Math::toRadians),
          entry("degrees", Math::toDegrees));

  private static final Map<String, DoubleBinaryOperator> BINARY =
      Map.of(
          "atan2", Math::atan2, "pow", Math::pow, "hypot", Math::hypot, "copysign", Math::copySign);

  private PythonFunctions() {}

  static Object call(String name, List<Object> arguments) {
    if (UNARY.containsKey(name)) {
      return PythonValues.result(UNARY.get(name).applyAsDouble(number(name, arguments)), false);
    }
    if (BINARY.containsKey(name)) {
      requireCount(name, arguments, 2);
      double a = PythonValues.number(arguments.get(0));
      return PythonValues.result(
          BINARY.get(name).applyAsDouble(a, PythonValues.number(arguments.get(1))), false);
    }
    return switch (name) {
      case "abs" ->
          PythonValues.result(Math.abs(number(name, arguments)), arguments.get(0) instanceof Long);
      case "floor" -> PythonValues.result(Math.floor(number(name, arguments)), true);
      case "ceil" -> PythonValues.result(Math.ceil(number(name, arguments)), true);
      case "round" -> round(arguments);
      case "int" -> (long) PythonValues.number(PythonValues.literal(onlyArgument(name, arguments)));
      case "float" -> PythonValues.number(PythonValues.literal(onlyArgument(name, arguments)));
      case "str" -> PythonValues.text(onlyArgument(name, arguments));
      case "bool" -> PythonValues.toBoolean(onlyArgument(name, arguments));
      case "len" -> PythonValues.length(onlyArgument(name, arguments));
      case "min" -> minimum(name, arguments, Comparator.comparingDouble(PythonValues::number));
      case "max" ->
          minimum(name, arguments, Comparator.comparingDouble(v -> -PythonValues.number(v)));
      default -> throw XacroException.unsupported("the function " + TextNormalizer.quote(name));
    };
  }

  static Object onlyArgument(String name, List<Object> arguments) {
    requireCount(name, arguments, 1);
    return arguments.get(0);
  }

  private static Object round(List<Object> arguments) {
    if (arguments.size() != 2) {
      return PythonValues.result(Math.rint(number("round", arguments)), true);
    }
    double scale = Math.pow(10, PythonValues.number(arguments.get(1)));
    return PythonValues.result(
        Math.rint(PythonValues.number(arguments.get(0)) * scale) / scale, false);
  }

  private static Object minimum(String name, List<Object> arguments, Comparator<Object> order) {
    List<?> items =
        arguments.size() == 1 && arguments.get(0) instanceof List<?> list ? list : arguments;
    if (items.isEmpty()) {
      throw XacroException.expression(name + " has nothing to choose from. Give it some numbers.");
    }
    return items.stream().min(order).orElseThrow();
  }

  private static double number(String name, List<Object> arguments) {
    return PythonValues.number(onlyArgument(name, arguments));
  }

  private static void requireCount(String name, List<Object> arguments, int count) {
    if (arguments.size() != count) {
      throw XacroException.expression(
          name
              + " has "
              + DisplayFormat.pluralize(arguments.size(), "argument")
              + ". Give it "
              + count
              + ".");
    }
  }
}
