package dev.armature.formats.xacro;

import static dev.armature.formats.xacro.PythonValues.NONE;
import static dev.armature.formats.xacro.PythonValues.integer;
import static dev.armature.formats.xacro.PythonValues.literal;
import static dev.armature.formats.xacro.PythonValues.number;
import static dev.armature.formats.xacro.PythonValues.result;
import static dev.armature.formats.xacro.PythonValues.toBoolean;

import dev.armature.formats.xacro.PythonFunction.PythonCall;
import dev.armature.formats.xacro.PythonValues.PythonTuple;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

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
          false,
          "None",
          NONE);

  private static final Map<String, Class<?>> TYPES =
      Map.of(
          "str", String.class,
          "int", Long.class,
          "float", Double.class,
          "bool", Boolean.class,
          "list", ArrayList.class,
          "tuple", PythonTuple.class,
          "dict", Map.class);

  private final Map<String, PythonFunction> table = new HashMap<>();
  private final PythonOperators operators;

  PythonFunctions(PythonOperators operators) {
    this.operators = operators;
    defineMath();
    defineConversions();
    defineSequences();
  }

  PythonOperators operators() {
    return operators;
  }

  void define(String name, PythonFunction function) {
    table.put(name, function);
  }

  @Nullable PythonFunction find(String name) {
    return table.get(name);
  }

  private void defineMath() {
    unary("sin", Math::sin);
    unary("cos", Math::cos);
    unary("tan", Math::tan);
    unary("asin", Math::asin);
    unary("acos", Math::acos);
    unary("atan", Math::atan);
    unary("sinh", Math::sinh);
    unary("cosh", Math::cosh);
    unary("tanh", Math::tanh);
    unary("sqrt", Math::sqrt);
    unary("exp", Math::exp);
    unary("log10", Math::log10);
    unary("log2", x -> Math.log(x) / Math.log(2));
    unary("fabs", Math::abs);
    unary("radians", Math::toRadians);
    unary("degrees", Math::toDegrees);
    binary("atan2", Math::atan2);
    binary("pow", Math::pow);
    binary("fmod", (a, b) -> a % b);
    binary("copysign", Math::copySign);
    define(
        "hypot",
        c ->
            result(
                c.values().stream().mapToDouble(PythonValues::number).reduce(0, Math::hypot),
                false));
    define(
        "log",
        c ->
            result(
                Math.log(number(c.expect(1, 2).get(0))) / Math.log(number(c.get(1, "", Math.E))),
                false));
    define("abs", c -> result(Math.abs(number(c.only())), c.only() instanceof Long));
    define("floor", c -> result(Math.floor(number(c.only())), true));
    define("ceil", c -> result(Math.ceil(number(c.only())), true));
    define("trunc", c -> (long) number(c.only()));
    define("isinf", c -> Double.isInfinite(number(c.only())));
    define("round", c -> round(c.expect(1, 2, "ndigits")));
  }

  private void unary(String name, DoubleUnaryOperator function) {
    define(name, c -> result(function.applyAsDouble(number(c.only())), false));
  }

  private void binary(String name, DoubleBinaryOperator function) {
    define(
        name,
        c ->
            result(function.applyAsDouble(number(c.expect(2, 2).get(0)), number(c.get(1))), false));
  }

  private void defineConversions() {
    define("int", c -> (long) number(literal(c.only())));
    define("float", c -> number(literal(c.only())));
    define("str", c -> operators.text(c.expect(0, 1).get(0, "", "")));
    define("repr", c -> operators.repr(c.only()));
    define("bool", c -> toBoolean(c.only()));
    define("list", this::items);
    define("tuple", c -> new PythonTuple(items(c)));
    define(
        "set", c -> operators.items(items(c).stream().map(PythonValues::key).distinct().toList()));
    define("dict", new PythonMethods(operators)::dictionary);
    define("isinstance", c -> isInstance(c.expect(2, 2).get(0), c.get(1)));
    define(
        "type",
        c ->
            TYPES.entrySet().stream()
                .filter(type -> type.getValue().isInstance(c.only()))
                .max(Map.Entry.comparingByKey()) // a tuple is an ArrayList too
                .<Object>map(type -> table.get(type.getKey()))
                .orElse(NONE));
  }

  private boolean isInstance(Object value, Object types) {
    Object type = table.get("type").apply(new PythonCall("type", List.of(value)));
    return types instanceof List ? operators.compare("in", type, types) : type == types;
  }

  private void defineSequences() {
    define("len", c -> (long) PythonValues.size(sized(c.only())));
    define("min", c -> Collections.min(candidates(c), byKey(c)));
    define("max", c -> Collections.max(candidates(c), byKey(c)));
    define("sorted", c -> sorted(c.expect(1, 1, "key", "reverse")));
    define("reversed", c -> operators.slice(items(c), NONE, NONE, -1L));
    define("any", c -> items(c).stream().anyMatch(PythonValues::toBoolean));
    define("all", c -> items(c).stream().allMatch(PythonValues::toBoolean));
    define(
        "sum",
        c ->
            operators.items(c.expect(1, 2).get(0)).stream()
                .reduce(c.get(1, "", 0L), (a, b) -> operators.arithmetic("+", a, b)));
    define("range", c -> range(c.expect(1, 3)));
    define("zip", c -> zip(c.values()));
    define(
        "enumerate",
        c -> {
          long first = integer(c.expect(1, 2, "start").get(1, "start", 0L));
          return zip(List.of(range(first, first + PythonValues.size(c.get(0)), 1), c.get(0)));
        });
    define(
        "map",
        c -> {
          List<Object> rows =
              zip(c.expect(2, Integer.MAX_VALUE).values().subList(1, c.values().size()));
          rows.replaceAll(row -> apply(c.get(0), operators.items(row)));
          return rows;
        });
    define(
        "filter",
        c -> {
          List<Object> kept = operators.items(c.expect(2, 2).get(1));
          kept.removeIf(item -> !toBoolean(apply(c.get(0), List.of(item))));
          return kept;
        });
  }

  private Object sized(Object value) {
    return value instanceof List || value instanceof Map ? value : operators.text(value);
  }

  private List<Object> items(PythonCall call) {
    return operators.items(call.expect(0, 1).get(0, "", List.of()));
  }

  /** Calls a function that was given as a value. None leaves the argument as it is. */
  private Object apply(Object function, List<Object> values) {
    values.forEach(value -> operators.budget().chargeCharacters(PythonValues.size(value)));
    return function == NONE
        ? values.get(0)
        : operators
            .budget()
            .nested(
                () -> PythonFunction.of(function).apply(new PythonCall("The function", values)));
  }

  private static Object round(PythonCall call) {
    double value = (Double) result(number(call.get(0)), false);
    Object digits = call.get(1, "ndigits", NONE);
    int places = digits == NONE ? 0 : Math.max(-400, Math.min(400, integer(digits)));
    return result(
        new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN).doubleValue(),
        digits == NONE || call.get(0) instanceof Long);
  }

  private List<Object> candidates(PythonCall call) {
    List<Object> values = call.expect(0, Integer.MAX_VALUE, "key").values();
    List<Object> items =
        values.size() == 1 && !PythonValues.isNumber(values.get(0))
            ? operators.items(values.get(0))
            : values;
    if (items.isEmpty()) {
      throw XacroException.expression(
          call.name() + " has nothing to choose from. Give it some numbers.");
    }
    return items;
  }

  private Comparator<Object> byKey(PythonCall call) {
    Object key = call.keywords().getOrDefault("key", NONE);
    return Comparator.comparing(item -> apply(key, List.of(item)), operators::order);
  }

  private List<Object> sorted(PythonCall call) {
    List<Object> items = operators.items(call.get(0));
    try {
      items.sort(toBoolean(call.get(1, "reverse", false)) ? byKey(call).reversed() : byKey(call));
    } catch (IllegalArgumentException e) {
      throw XacroException.expression("The key of sorted changes as it sorts. Give a steady one.");
    }
    return items;
  }

  private List<Object> range(PythonCall call) {
    return call.values().size() == 1
        ? range(0, integer(call.get(0)), 1)
        : range(integer(call.get(0)), integer(call.get(1)), integer(call.get(2, "", 1L)));
  }

  private List<Object> range(long start, long stop, long step) {
    if (step == 0) {
      throw XacroException.expression("The step of a range is 0. Give another.");
    }
    long count = Math.max(0, -Math.floorDiv(start - stop, step));
    operators.budget().chargeItems(count);
    return new ArrayList<>(LongStream.range(0, count).mapToObj(i -> start + i * step).toList());
  }

  private List<Object> zip(List<Object> sequences) {
    List<List<Object>> columns = sequences.stream().map(operators::items).toList();
    int count = columns.stream().mapToInt(List::size).min().orElse(0);
    operators.budget().chargeItems(2L * count);
    List<Object> rows = new ArrayList<>();
    while (rows.size() < count) {
      rows.add(new PythonTuple(columns.stream().map(column -> column.get(rows.size())).toList()));
    }
    return rows;
  }
}
