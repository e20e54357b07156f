package dev.armature.formats.xacro;

import static dev.armature.formats.xacro.PythonValues.NONE;
import static dev.armature.formats.xacro.PythonValues.describe;
import static dev.armature.formats.xacro.PythonValues.integer;
import static dev.armature.formats.xacro.PythonValues.isNumber;
import static dev.armature.formats.xacro.PythonValues.number;
import static dev.armature.formats.xacro.PythonValues.size;

import dev.armature.base.SpellingSuggester;
import dev.armature.formats.xacro.PythonValues.PythonTuple;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Python's operators. Each charges its work to the budget before doing it, because a short
 * expression can describe a huge value, and a list can contain itself.
 */
record PythonOperators(ExpansionBudget budget) {
  /** Python's {@code str}. */
  String text(Object value) {
    String text =
        value instanceof List || value instanceof Map
            ? budget.nested(() -> collectionText(value))
            : PythonValues.text(value);
    budget.chargeCharacters(text.length());
    return text;
  }

  String repr(Object value) {
    return value instanceof String ? "'" + text(value) + "'" : text(value);
  }

  private String collectionText(Object value) {
    var joined = new StringJoiner(", ");
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, item) -> joined.add(repr(key) + ": " + repr(item)));
      return "{" + joined + "}";
    }
    items(value).forEach(item -> joined.add(repr(item)));
    return value instanceof PythonTuple
        ? "(" + joined + (size(value) == 1 ? ",)" : ")")
        : "[" + joined + "]";
  }

  /** A new list of what a loop over the value gives. */
  List<Object> items(Object value) {
    budget.chargeItems(size(value));
    if (value instanceof List<?> list) {
      return new ArrayList<>(list);
    }
    if (value instanceof Map<?, ?> map) {
      return new ArrayList<>(map.keySet());
    }
    if (value instanceof String text) {
      return new ArrayList<>(text.codePoints().mapToObj(Character::toString).toList());
    }
    throw XacroException.expression(describe(value) + " has no items. Give a list in its place.");
  }

  Object arithmetic(String operator, Object left, Object right) {
    if (operator.equals("+") && left instanceof String && right instanceof String) {
      return text(left) + text(right);
    }
    if (operator.equals("+") && left instanceof List && right instanceof List) {
      List<Object> both = items(left);
      both.addAll(items(right));
      return like(left, both);
    }
    if (operator.equals("*") && isSequence(left) && right instanceof Long) {
      return repeat(left, Math.max(0, integer(right)));
    }
    if (operator.equals("*") && isSequence(right) && left instanceof Long) {
      return arithmetic(operator, right, left);
    }
    if (operator.equals("%") && left instanceof String format) {
      return new PythonFormatter(this).percent(format, right);
    }
    double a = number(left);
    double b = number(right);
    double value =
        switch (operator) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          case "/" -> a / b;
          case "//" -> Math.rint((a - modulo(a, b)) / b);
          case "%" -> modulo(a, b);
          default -> Math.pow(a, b);
        };
    return PythonValues.result(
        value, !(operator.equals("/") || left instanceof Double || right instanceof Double));
  }

  private static double modulo(double a, double b) {
    return a % b + (a % b * b < 0 ? b : 0);
  }

  private Object repeat(Object sequence, int times) {
    if (sequence instanceof String text) {
      budget.chargeCharacters((long) text.length() * times);
      return text.repeat(times);
    }
    List<Object> once = items(sequence);
    budget.chargeItems((long) once.size() * times);
    List<Object> all = new ArrayList<>();
    while (all.size() < once.size() * times) {
      all.addAll(once);
    }
    return like(sequence, all);
  }

  boolean compare(String operator, Object left, Object right) {
    return switch (operator) {
      case "==" -> same(left, right);
      case "!=" -> !same(left, right);
      case "is" -> left == right || left.getClass() == right.getClass() && same(left, right);
      case "is not" -> !compare("is", left, right);
      case "in" -> contains(right, left);
      case "not in" -> !contains(right, left);
      case "<" -> order(left, right) < 0;
      case "<=" -> order(left, right) <= 0;
      case ">" -> order(left, right) > 0;
      default -> order(left, right) >= 0;
    };
  }

  int order(Object a, Object b) {
    budget.chargeCharacters(1);
    if (a instanceof String && b instanceof String) {
      return text(a).compareTo(text(b));
    }
    if (a instanceof List<?> x && b instanceof List<?> y) {
      for (int i = 0; i < Math.min(x.size(), y.size()); i++) {
        Object first = x.get(i);
        Object second = y.get(i);
        if (!same(first, second)) {
          return budget.nested(() -> order(first, second));
        }
      }
      return x.size() - y.size();
    }
    return Double.compare(number(a) + 0.0, number(b) + 0.0); // adding zero makes -0.0 equal 0.0
  }

  boolean same(Object a, Object b) {
    budget.chargeCharacters(1L + Math.min(size(a), size(b)));
    if (a instanceof List<?> x && b instanceof List<?> y) {
      return x.size() == y.size() && budget.nested(() -> sameItems(x, y));
    }
    if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
      return x.keySet().equals(y.keySet())
          && budget.nested(() -> x.keySet().stream().allMatch(k -> same(x.get(k), y.get(k))));
    }
    return isNumber(a) && isNumber(b) ? number(a) == number(b) : a.equals(b);
  }

  private boolean sameItems(List<?> x, List<?> y) {
    int i = 0;
    while (i < x.size() && same(x.get(i), y.get(i))) {
      i++;
    }
    return i == x.size();
  }

  private boolean contains(Object container, Object item) {
    if (container instanceof List<?> list) {
      return list.stream().anyMatch(member -> same(member, item));
    }
    if (container instanceof Map<?, ?> map) {
      return lookUp(map, item) != null;
    }
    if (container instanceof XacroScope namespace) {
      return namespace.has(text(item));
    }
    budget.chargeSearch(size(container), size(item));
    return text(container).contains(text(item));
  }

  /** A key that is a number may be given as text, and the other way round. */
  @Nullable Object lookUp(Map<?, ?> map, Object key) {
    String written = text(key);
    Object found = map.get(PythonValues.key(key));
    return found != null
        ? found
        : map.get(key instanceof String ? PythonValues.literal(key) : written);
  }

  Object item(Object container, Object key) {
    if (container instanceof XacroScope namespace) {
      return namespace.property(text(key));
    }
    String advice = "Check the name or the index.";
    if (container instanceof Map<?, ?> map) {
      Object found = lookUp(map, key);
      if (found != null) {
        return found;
      }
      List<String> keys = map.keySet().stream().map(this::text).toList();
      advice = SpellingSuggester.suggestion(text(key), keys, advice);
    } else if (isSequence(container) && key instanceof Long index) {
      List<?> list = container instanceof List<?> given ? given : items(container);
      if (-list.size() <= index && index < list.size()) {
        return list.get(Math.floorMod(index, list.size()));
      }
    }
    throw XacroException.undefined(
        describe(container) + " has no item " + describe(key) + ". " + advice);
  }

  Object slice(Object sequence, Object from, Object to, Object stride) {
    List<Object> all = items(sequence);
    long step = stride == NONE ? 1 : integer(stride);
    if (step == 0) {
      throw XacroException.expression("The step of a slice is 0. Give another.");
    }
    int size = all.size();
    long start = from == NONE ? (step > 0 ? 0 : size - 1) : sliceEnd(integer(from), size, step);
    long stop = to == NONE ? (step > 0 ? size : -1) : sliceEnd(integer(to), size, step);
    List<Object> part = new ArrayList<>();
    for (long i = start; step > 0 ? i < stop : i > stop; i += step) {
      part.add(all.get((int) i));
    }
    return like(sequence, part);
  }

  private static int sliceEnd(int index, int size, long step) {
    int shift = step > 0 ? 0 : -1;
    return Math.max(shift, Math.min(index < 0 ? index + size : index, size + shift));
  }

  /** These items as a sequence of the same kind as the first. */
  private Object like(Object sequence, List<Object> items) {
    if (sequence instanceof String) {
      return String.join("", items.stream().map(this::text).toList());
    }
    return sequence instanceof PythonTuple ? new PythonTuple(items) : items;
  }

  private static boolean isSequence(Object value) {
    return value instanceof String || value instanceof List;
  }
}
