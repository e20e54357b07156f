package dev.armature.formats.xacro;

import static dev.armature.formats.xacro.PythonValues.NONE;
import static dev.armature.formats.xacro.PythonValues.toBoolean;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.TextNormalizer;
import dev.armature.formats.TokenParser;
import dev.armature.formats.xacro.PythonFunction.PythonCall;
import dev.armature.formats.xacro.PythonValues.PythonTuple;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses what stands in {@code ${…}}, with Python's precedence. Each rule gives a function of the
 * scope rather than a value, because a branch that is not taken must not be worked out, and the
 * item of a comprehension is worked out many times.
 */
final class PythonExpressionParser extends TokenParser {
  private interface Term {
    Object in(XacroScope scope);
  }

  /** Adds the items of a comprehension to a list. */
  private interface ComprehensionClause extends BiConsumer<XacroScope, List<Object>> {}

  private static final int MAX_LENGTH = 10_000;
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?"
              + "|[ur]?'(?:[^'\\\\]++|\\\\.)*+'|[ur]?\"(?:[^\"\\\\]++|\\\\.)*+\""
              + "|[\\p{L}_][\\p{L}\\p{N}_]*+|\\*\\*|//|[<>=!]=|\\S");
  private static final Pattern STRING = Pattern.compile("(?s)([ur]?)['\"](.*).");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([nt'\"\\\\])");
  private static final Set<String> COMPARISONS =
      Set.of("==", "!=", "<", "<=", ">", ">=", "in", "not", "is");
  private static final Set<String> MODULES = Set.of("math", "python", "xacro");

  private final String source;
  private final PythonFunctions functions;
  private final PythonOperators operators;
  private final ExpansionBudget budget;

  PythonExpressionParser(String source, PythonFunctions functions) {
    this.source = source;
    this.functions = functions;
    operators = functions.operators();
    budget = operators.budget();
  }

  Object evaluate(XacroScope scope) {
    if (source.length() > MAX_LENGTH) {
      throw new XacroException(
          DiagnosticCode.TOO_COMPLEX,
          "This expression has more than "
              + MAX_LENGTH
              + " characters, the limit. Split it into properties.");
    }
    tokenize(TOKEN, TextNormalizer.normalize(source));
    Term whole = conditional();
    if (next < tokens.size()) {
      throw unexpected();
    }
    return whole.in(scope);
  }

  private Term conditional() {
    if (accept("lambda")) {
      return lambda();
    }
    Term value = budget.nested(this::or);
    if (!accept("if")) {
      return value;
    }
    Term condition = budget.nested(this::or);
    expect("else");
    Term otherwise = budget.nested(this::conditional);
    return step(s -> toBoolean(condition.in(s)) ? value.in(s) : otherwise.in(s));
  }

  private Term lambda() {
    List<String> names = names(":");
    Term body = budget.nested(this::conditional);
    return s ->
        (PythonFunction)
            call -> body.in(bind(s, names, call.expect(names.size(), names.size()).values()));
  }

  private List<String> names(String closing) {
    List<String> names = new ArrayList<>();
    commaSeparated(closing, () -> names.add(name()));
    return names;
  }

  private XacroScope bind(XacroScope outer, List<String> names, List<Object> values) {
    if (names.size() != values.size()) {
      throw XacroException.expression(
          "An item has %s values for %s names. Give one name for each."
              .formatted(values.size(), names.size()));
    }
    budget.chargeItems(names.size());
    var scope = new XacroScope(outer);
    for (int i = 0; i < names.size(); i++) {
      scope.define(names.get(i), values.get(i));
    }
    return scope;
  }

  private Term or() {
    return logical("or", true, this::and);
  }

  private Term and() {
    return logical("and", false, this::not);
  }

  private Term logical(String word, boolean shortCircuitOn, Supplier<Term> operand) {
    Term left = operand.get();
    if (!accept(word)) {
      return left;
    }
    Term right = budget.nested(() -> logical(word, shortCircuitOn, operand));
    return step(
        s -> {
          Object first = left.in(s);
          return toBoolean(first) == shortCircuitOn ? first : right.in(s);
        });
  }

  private Term not() {
    if (accept("not")) {
      Term operand = budget.nested(this::not);
      return step(s -> !toBoolean(operand.in(s)));
    }
    Term left = sum();
    if (!COMPARISONS.contains(peek())) {
      return left;
    }
    Function<XacroScope, Function<Object, Boolean>> rest = comparison();
    return step(s -> rest.apply(s).apply(left.in(s)));
  }

  /** Tests a left operand. {@code a < b < c} is {@code a < b and b < c}. */
  private Function<XacroScope, Function<Object, Boolean>> comparison() {
    String first = tokens.get(next++);
    if (first.equals("not")) {
      expect("in");
    }
    String operator =
        first.equals("not") ? "not in" : first.equals("is") && accept("not") ? "is not" : first;
    Term right = sum();
    Function<XacroScope, Function<Object, Boolean>> rest =
        COMPARISONS.contains(peek()) ? budget.nested(this::comparison) : s -> last -> true;
    return s ->
        left -> {
          Object value = right.in(s);
          return operators.compare(operator, left, value)
              && budget.nested(() -> rest.apply(s).apply(value));
        };
  }

  private Term sum() {
    return series(Set.of("+", "-"), this::product);
  }

  private Term product() {
    return series(Set.of("*", "/", "//", "%"), this::signed);
  }

  private Term series(Set<String> signs, Supplier<Term> operand) {
    Term left = operand.get();
    while (signs.contains(peek())) {
      left = arithmetic(tokens.get(next++), left, operand.get());
    }
    return left;
  }

  private Term signed() {
    if (peek().equals("-") || peek().equals("+")) {
      long sign = tokens.get(next++).equals("-") ? -1 : 1;
      Term operand = budget.nested(this::signed);
      return step(
          s -> {
            Object value = operand.in(s);
            double signed = sign * PythonValues.number(value);
            return value instanceof Double ? (Object) signed : PythonValues.result(signed, true);
          });
    }
    Term base = postfix();
    return accept("**") ? arithmetic("**", base, budget.nested(this::signed)) : base;
  }

  private Term arithmetic(String operator, Term a, Term b) {
    return step(s -> operators.arithmetic(operator, a.in(s), b.in(s)));
  }

  private Term postfix() {
    Term value = atom();
    while (peek().equals("[") || peek().equals(".")) {
      value = tokens.get(next++).equals("[") ? subscript(value) : member(value);
    }
    return value;
  }

  private Term subscript(Term container) {
    Term from = peek().equals(":") ? s -> NONE : conditional();
    if (accept("]")) {
      return step(s -> operators.item(container.in(s), from.in(s)));
    }
    expect(":");
    Term to = sliceBound();
    Term stride = accept(":") ? sliceBound() : s -> NONE;
    expect("]");
    return step(s -> operators.slice(container.in(s), from.in(s), to.in(s), stride.in(s)));
  }

  private Term sliceBound() {
    return peek().equals(":") || peek().equals("]") ? s -> NONE : conditional();
  }

  private Term member(Term owner) {
    String name = name();
    if (!accept("(")) {
      return step(s -> operators.item(owner.in(s), name));
    }
    Function<XacroScope, PythonCall> call = arguments(name);
    return step(s -> new PythonMethods(operators).call(owner.in(s), call.apply(s)));
  }

  private Term atom() {
    if (accept("(")) {
      return parenthesized();
    }
    if (accept("[")) {
      return display("]", this::starred);
    }
    if (accept("{")) {
      Term pairs = display("}", this::pair);
      return step(
          s ->
              new PythonMethods(operators)
                  .dictionary(new PythonCall("dict", List.of(pairs.in(s)))));
    }
    if (STRING.matcher(peek()).matches()) {
      String text = string();
      return s -> text;
    }
    if (peek().matches("\\.?\\d.*")) {
      Object value = PythonValues.literal(tokens.get(next++));
      return s -> value;
    }
    return named();
  }

  /** Strings that follow each other are one. */
  private String string() {
    var text = new StringBuilder();
    for (Matcher m = STRING.matcher(peek()); m.matches(); m = STRING.matcher(peek())) {
      next++;
      text.append(
          m.group(1).equals("r")
              ? m.group(2)
              : ESCAPE
                  .matcher(m.group(2))
                  .replaceAll(e -> "\\" + e.group(1).replace('n', '\n').replace('t', '\t')));
    }
    return text.toString();
  }

  private Term parenthesized() {
    if (accept(")")) {
      return s -> new PythonTuple(List.of());
    }
    Term first = generator(conditional());
    if (accept(")")) {
      return first;
    }
    expect(",");
    Term rest = display(")", this::starred);
    return step(
        s -> {
          var tuple = new PythonTuple(List.of(first.in(s)));
          tuple.addAll(operators.items(rest.in(s)));
          return tuple;
        });
  }

  /** The list that stands between brackets, item by item or as a comprehension. */
  private Term display(String closing, Supplier<ComprehensionClause> item) {
    List<ComprehensionClause> parts = new ArrayList<>();
    commaSeparated(closing, () -> parts.add(clauses(item.get())));
    return collected(parts);
  }

  private Term collected(List<ComprehensionClause> parts) {
    return step(
        s -> {
          List<Object> items = new ArrayList<>();
          parts.forEach(part -> part.accept(s, items));
          budget.chargeItems(items.size());
          return items;
        });
  }

  private ComprehensionClause starred() {
    if (!accept("*")) {
      return single(conditional());
    }
    Term several = conditional();
    return (s, items) -> items.addAll(operators.items(several.in(s)));
  }

  private static ComprehensionClause single(Term item) {
    return (s, items) -> items.add(item.in(s));
  }

  private ComprehensionClause pair() {
    Term key = conditional();
    expect(":");
    Term value = conditional();
    return single(s -> List.of(key.in(s), value.in(s)));
  }

  private Term generator(Term item) {
    return peek().equals("for") ? collected(List.of(clauses(single(item)))) : item;
  }

  /** The {@code for} and {@code if} clauses that follow an item, if any do. */
  private ComprehensionClause clauses(ComprehensionClause item) {
    if (accept("if")) {
      Term condition = budget.nested(this::or);
      ComprehensionClause rest = budget.nested(() -> clauses(item));
      return (s, items) -> {
        if (toBoolean(condition.in(s))) {
          budget.run(() -> rest.accept(s, items));
        }
      };
    }
    if (!accept("for")) {
      return item;
    }
    boolean bracketed = accept("(");
    List<String> names = names(bracketed ? ")" : "in");
    if (bracketed) {
      expect("in");
    }
    Term sequence = budget.nested(this::or);
    ComprehensionClause rest = budget.nested(() -> clauses(item));
    return (s, items) -> {
      for (Object each : operators.items(sequence.in(s))) {
        List<Object> values = names.size() == 1 ? List.of(each) : operators.items(each);
        budget.run(() -> rest.accept(bind(s, names, values), items));
      }
    };
  }

  /** A property hides a constant or a module of its name, but a call means the function. */
  private Term named() {
    String first = name();
    boolean qualified = MODULES.contains(first) && accept(".");
    String name = qualified ? name() : first;
    PythonFunction function = functions.find(name.toLowerCase(Locale.ROOT));
    if (accept("(")) {
      Function<XacroScope, PythonCall> call = arguments(qualified ? first + "." + name : name);
      return step(
          s -> {
            if (function == null && !s.has(name)) {
              throw XacroException.unsupported("the function " + TextNormalizer.quote(name));
            }
            return (function != null ? function : PythonFunction.of(s.property(name)))
                .apply(call.apply(s));
          });
    }
    Object builtIn = PythonFunctions.CONSTANTS.getOrDefault(name, functions.find(name));
    return step(
        s -> {
          if (qualified && s.has(first)) {
            return operators.item(s.property(first), name);
          }
          return builtIn != null && (qualified || !s.has(name)) ? builtIn : s.property(name);
        });
  }

  private Function<XacroScope, PythonCall> arguments(String function) {
    List<ComprehensionClause> positional = new ArrayList<>();
    List<Term> named = new ArrayList<>();
    commaSeparated(
        ")",
        () -> {
          if (accept("**")) {
            named.add(conditional());
          } else if (next + 1 < tokens.size() && tokens.get(next + 1).equals("=")) {
            String name = name();
            next++;
            Term value = conditional();
            named.add(s -> Map.of(name, value.in(s)));
          } else {
            positional.add(peek().equals("*") ? starred() : single(generator(conditional())));
          }
        });
    return s -> {
      List<Object> values = new ArrayList<>();
      positional.forEach(part -> part.accept(s, values));
      values.forEach(value -> budget.chargeCharacters(1L + PythonValues.size(value)));
      Map<String, Object> keywords = new LinkedHashMap<>();
      for (Term term : named) {
        Object entries = term.in(s);
        for (Object key : operators.items(entries)) {
          keywords.put(operators.text(key), operators.item(entries, key));
        }
      }
      return new PythonCall(function, values, keywords);
    };
  }

  private void commaSeparated(String closing, Runnable item) {
    while (!accept(closing)) {
      item.run();
      if (!peek().equals(closing)) {
        expect(",");
      }
    }
  }

  private Term step(Term work) {
    return s -> budget.nested(() -> work.in(s));
  }

  private String name() {
    if (!peek().matches("[\\p{L}_][^'\"]*")) {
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
