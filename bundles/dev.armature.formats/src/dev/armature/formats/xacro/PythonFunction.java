package dev.armature.formats.xacro;

import dev.armature.base.DisplayFormat;
import dev.armature.base.TextNormalizer;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A function that an expression can call, or pass to another as a value. */
@FunctionalInterface
interface PythonFunction {
  Object apply(PythonCall call);

  static PythonFunction of(Object value) {
    if (value instanceof PythonFunction function) {
      return function;
    }
    throw XacroException.expression(
        PythonValues.describe(value) + " is not a function. To multiply, write * after it.");
  }

  /** The arguments of one call, with the function's name for messages. */
  record PythonCall(String name, List<Object> values, Map<String, Object> keywords) {
    PythonCall(String name, List<Object> values) {
      this(name, values, Map.of());
    }

    /** Checks the number of positional arguments, and that no other names are given than these. */
    PythonCall expect(int min, int max, String... names) {
      if (values.size() < min || values.size() > max) {
        throw XacroException.expression(
            "%s has %s. Give it %s."
                .formatted(
                    name,
                    DisplayFormat.pluralize(values.size(), "argument"),
                    values.size() < min ? min : max));
      }
      for (String given : keywords.keySet()) {
        if (!Set.of(names).contains(given)) {
          throw XacroException.unsupported(
              "the argument " + TextNormalizer.quote(given) + " of " + name);
        }
      }
      return this;
    }

    Object only() {
      return expect(1, 1).get(0);
    }

    Object get(int index) {
      return values.get(index);
    }

    /** An argument that may be given by position or by name, or be left out. */
    Object get(int index, String keyword, Object defaultValue) {
      return index < values.size() ? get(index) : keywords.getOrDefault(keyword, defaultValue);
    }
  }
}
