package dev.armature.formats.xacro;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.TextNormalizer;
import dev.armature.formats.TokenParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Parses what stands in {@code ${…}}, with Python's precedence. Each rule gives a supplier rather
 * than a value, because a branch that is not taken must not be worked out.
 */
final class PythonExpressionParser extends TokenParser {
  private static final int MAX_LENGTH = 10_000;
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?|[\\p{L}_][\\p{L}\\p{N}_]*+"
              + "|'[^']*+'|\"[^\"]*+\"|\\*\\*|//|[<>=!]=|\\S");
  private static final Set<String> COMPARISONS =
      Set.of("==", "!=", "<", "<=", ">", ">=", "in", "not");
  private static final Set<String> MODULES = Set.of("math", "python", "xacro");
  private static final Map<String, String> UNSUPPORTED =
      Map.of(
          "for",
          "comprehensions",
          "lambda",
          "lambdas",
          ":",
          "slices",
          "=",
          "named arguments",
          "is",
          "'is'");

  private final String source;
  private final XacroScope scope;
  private final ExpansionBudget budget;
  private final BiFunction<String, List<Object>, Object> functions;

  PythonExpressionParser(
      String source,
      XacroScope scope,
      ExpansionBudget budget,
      BiFunction<String, List<Object>, Object> functions) {
    this.source = source;
    this.scope = scope;
    this.budget = budget;
    this.functions = functions;
  }

  Object evaluate() {
    if (source.length() > MAX_LENGTH) {
      throw new XacroException(
          DiagnosticCode.TOO_COMPLEX,
          "This expression has more than "
              + MAX_LENGTH
              + " characters, the limit. Split it into properties.");
    }
    tokenize(TOKEN, TextNormalizer.normalize(source));
    Supplier<Object> whole = conditional();
    if (next < tokens.size()) {
      throw unexpected();
    }
    return whole.get();
  }

  private Supplier<Object> conditional() {
    Supplier<Object> value = budget.nested(this::or);
    if (!accept("if")) {
      return value;
    }
    Supplier<Object> condition = or();
    expect("else");
    Supplier<Object> otherwise = budget.nested(this::conditional);
    return step(() -> PythonValues.toBoolean(condition.get()) ? value.get() : otherwise.get());
  }

  private Supplier<Object> or() {
    return logical("or", true, this::and);
  }

  private Supplier<Object> and() {
    return logical("and", false, this::not);
  }

  private Supplier<Object> logical(
      String word, boolean shortCircuitOn, Supplier<Supplier<Object>> operand) {
    Supplier<Object> left = operand.get();
    if (!accept(word)) {
      return left;
    }
    Supplier<Object> right = budget.nested(() -> logical(word, shortCircuitOn, operand));
    return step(
        () -> {
          Object first = left.get();
          return PythonValues.toBoolean(first) == shortCircuitOn ? first : right.get();
        });
  }

  private Supplier<Object> not() {
    if (accept("not")) {
      Supplier<Object> operand = budget.nested(this::not);
      return step(() -> !PythonValues.toBoolean(operand.get()));
    }
    Supplier<Object> left = sum();
    return COMPARISONS.contains(peek()) ? comparison(left) : left;
  }

  /** {@code a < b < c} is {@code a < b and b < c}. */
  private Supplier<Object> comparison(Supplier<Object> left) {
    String operator = tokens.get(next++);
    if (operator.equals("not")) {
      expect("in");
    }
    Supplier<Object> right = sum();
    Supplier<Object> rest =
        COMPARISONS.contains(peek()) ? budget.nested(() -> comparison(right)) : () -> true;
    return step(
        () ->
            PythonValues.compare(operator, charged(left), charged(right))
                && PythonValues.toBoolean(rest.get()));
  }

  private Supplier<Object> sum() {
    return series(Set.of("+", "-"), this::product);
  }

  private Supplier<Object> product() {
    return series(Set.of("*", "/", "//", "%"), this::signed);
  }

  private Supplier<Object> series(Set<String> operators, Supplier<Supplier<Object>> operand) {
    Supplier<Object> left = operand.get();
    while (operators.contains(peek())) {
      left = arithmetic(tokens.get(next++), left, operand.get());
    }
    return left;
  }

  private Supplier<Object> signed() {
    if (peek().equals("-") || peek().equals("+")) {
      long sign = tokens.get(next++).equals("-") ? -1 : 1;
      Supplier<Object> operand = budget.nested(this::signed);
      return step(
          () -> {
            Object value = operand.get();
            return value instanceof Double d
                ? (Object) (sign * d)
                : PythonValues.arithmetic("*", sign, value);
          });
    }
    Supplier<Object> base = indexed();
    return accept("**") ? arithmetic("**", base, budget.nested(this::signed)) : base;
  }

  private Supplier<Object> arithmetic(String operator, Supplier<Object> a, Supplier<Object> b) {
    return step(() -> PythonValues.arithmetic(operator, charged(a), charged(b)));
  }

  private Supplier<Object> indexed() {
    Supplier<Object> value = atom();
    while (peek().equals("[") || peek().equals(".")) {
      Supplier<Object> container = value;
      Supplier<Object> key = tokens.get(next++).equals("[") ? index() : member();
      value = step(() -> PythonValues.item(container.get(), key.get()));
    }
    return value;
  }

  private Supplier<Object> index() {
    Supplier<Object> index = conditional();
    expect("]");
    return index;
  }

  private Supplier<Object> member() {
    String name = name();
    if (peek().equals("(")) {
      throw XacroException.unsupported("the method " + TextNormalizer.quote(name));
    }
    return () -> name;
  }

  private Supplier<Object> atom() {
    String token = peek();
    if (accept("(")) {
      List<Supplier<Object>> items = items(")");
      return items.size() == 1 ? items.get(0) : step(() -> values(items));
    }
    if (accept("[")) {
      List<Supplier<Object>> items = items("]");
      return step(() -> values(items));
    }
    if (token.matches("(?s)\\.?\\d.*|['\"].+")) {
      next++;
      boolean quoted = token.startsWith("'") || token.startsWith("\"");
      Object value = quoted ? token.substring(1, token.length() - 1) : PythonValues.literal(token);
      return () -> value;
    }
    return named();
  }

  private Supplier<Object> named() {
    String first = name();
    boolean qualified = MODULES.contains(first) && !scope.has(first) && accept(".");
    String name = qualified ? name() : first;
    if (accept("(")) {
      List<Supplier<Object>> arguments = items(")");
      return step(() -> functions.apply(name.toLowerCase(Locale.ROOT), values(arguments)));
    }
    boolean constant =
        PythonFunctions.CONSTANTS.containsKey(name) && (qualified || !scope.has(name));
    return step(() -> constant ? PythonFunctions.CONSTANTS.get(name) : scope.property(name));
  }

  private List<Supplier<Object>> items(String closing) {
    List<Supplier<Object>> items = new ArrayList<>();
    while (!accept(closing)) {
      items.add(conditional());
      if (!peek().equals(closing)) {
        expect(",");
      }
    }
    return items;
  }

  private List<Object> values(List<Supplier<Object>> items) {
    List<Object> values = new ArrayList<>();
    for (Supplier<Object> item : items) {
      values.add(charged(item));
    }
    return values;
  }

  /** Evaluates an operand and charges its length to the budget, as the work grows with that. */
  private Object charged(Supplier<Object> operand) {
    Object value = operand.get();
    budget.chargeCharacters(value instanceof Number ? 1 : PythonValues.length(value));
    return value;
  }

  private Supplier<Object> step(Supplier<Object> work) {
    return () -> budget.nested(work);
  }

  private String name() {
    if (!peek().matches("[\\p{L}_].*") || UNSUPPORTED.containsKey(peek())) {
      throw unexpected();
    }
    return tokens.get(next++);
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw unexpected();
    }
  }

  private XacroException unexpected() {
    if (UNSUPPORTED.containsKey(peek())) {
      return XacroException.unsupported(UNSUPPORTED.get(peek()));
    }
    String problem =
        peek().isEmpty() ? "ends too soon" : "has a stray " + TextNormalizer.quote(peek());
    String remedy =
        switch (peek()) {
          case "°", "deg" -> "Xacro has no units: write radians(90) for 90°.";
          case "π", "pi" -> "To multiply, write * before it.";
          case "," -> "Write decimals with a point.";
          default -> "Check its operators and brackets.";
        };
    return XacroException.expression(
        "The expression %s %s. %s".formatted(TextNormalizer.quote(source), problem, remedy));
  }
}
