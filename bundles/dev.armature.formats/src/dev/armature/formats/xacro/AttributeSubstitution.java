package dev.armature.formats.xacro;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.Location;
import dev.armature.base.TextNormalizer;
import dev.armature.formats.ResourceResolver;
import dev.armature.formats.xacro.PythonFunction.PythonCall;
import dev.armature.formats.xml.XmlElement.XmlAttribute;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Replaces {@code ${…}} and {@code $(…)} in attributes. */
final class AttributeSubstitution {
  private static final Pattern WIDE_MARKS = Pattern.compile("[＄￥][{(｛（]|\\$[｛（]|｝");

  private static final int MAX_MESSAGES = 20;

  private final XacroArguments arguments;
  private final IncludeLoader includes;
  private final ExpansionBudget budget;
  private final PythonOperators operators;
  private final PythonFunctions functions;
  private final Set<Diagnostic> messages = new LinkedHashSet<>();

  /** Where the attribute stands that is being worked out. */
  private Location current;

  AttributeSubstitution(
      Location root, XacroArguments arguments, IncludeLoader includes, ExpansionBudget budget) {
    current = root;
    this.arguments = arguments;
    this.includes = includes;
    this.budget = budget;
    operators = new PythonOperators(budget);
    functions = new PythonFunctions(operators);
    defineXacroFunctions();
  }

  private void defineXacroFunctions() {
    functions.define(
        "load_yaml", c -> includes.yaml(includes.require(onlyText(c), current.file())));
    functions.define("abs_filename", c -> includes.absolute(onlyText(c)));
    functions.define("dotify", PythonCall::only);
    functions.define(
        "arg",
        c -> {
          String value = arguments.value(onlyText(c));
          return c.name().startsWith("xacro.") ? value : PythonValues.literal(value);
        });
    functions.define("tokenize", this::tokenize);
    functions.define("message", c -> "");
    functions.define("print_location", c -> "");
    for (String name : List.of("warning", "error")) {
      functions.define(
          name,
          c -> {
            warn(said(c), current);
            return "";
          });
    }
    functions.define(
        "fatal",
        c -> {
          throw new XacroException(DiagnosticCode.XACRO_MESSAGE, said(c));
        });
  }

  private String onlyText(PythonCall call) {
    return operators.text(call.only());
  }

  private String said(PythonCall call) {
    String text = new PythonMethods(operators).join(" ", call.values());
    return "The file says: "
        + text.substring(0, Math.min(text.length(), 500)).replaceAll("[\\s\\p{Cc}]++", " ");
  }

  private Object tokenize(PythonCall call) {
    String text = operators.text(call.expect(1, 3, "sep", "skip_empty").get(0));
    String separators = operators.text(call.get(1, "sep", ",; "));
    budget.chargeSearch(text.length(), separators.length());
    budget.chargeItems(text.length());
    for (char separator : separators.toCharArray()) {
      text = text.replace(separator, '\0');
    }
    List<Object> tokens = new ArrayList<>(List.of(text.split("\0", -1)));
    if (PythonValues.toBoolean(call.get(2, "skip_empty", true))) {
      tokens.removeIf(""::equals);
    }
    return tokens;
  }

  void warn(String message, Location where) {
    if (messages.size() < MAX_MESSAGES) {
      messages.add(
          Diagnostic.of(DiagnosticCode.XACRO_MESSAGE, message, where)
              .withSeverity(Diagnostic.Severity.WARNING));
    }
  }

  List<Diagnostic> warnings() {
    return List.copyOf(messages);
  }

  /** An attribute that is one expression keeps that expression's type. */
  Object value(XmlAttribute attribute, XacroScope scope) {
    Location outer = current;
    current = attribute.location();
    try {
      return expand(withPlainMarks(attribute.value()), scope);
    } catch (XacroException error) {
      throw error.at(attribute.location());
    } finally {
      current = outer;
    }
  }

  String text(XmlAttribute attribute, XacroScope scope) {
    try {
      return operators.text(value(attribute, scope));
    } catch (XacroException error) {
      throw error.at(attribute.location());
    }
  }

  /** A Chinese keyboard types ￥ for $, and full-width brackets. Other text stays as it is. */
  private static String withPlainMarks(String text) {
    return WIDE_MARKS.matcher(text).find()
        ? TextNormalizer.normalize(text).replace('￥', '$')
        : text;
  }

  private Object expand(String text, XacroScope scope) {
    budget.chargeCharacters(text.length());
    List<Object> parts = new ArrayList<>();
    int done = 0;
    for (int at = text.indexOf('$'); at >= 0; at = text.indexOf('$', Math.max(at + 1, done))) {
      if (!text.startsWith("${", at) && !text.startsWith("$(", at)) {
        continue;
      }
      if (at > done) {
        parts.add(text.substring(done, at));
      }
      if (at > done && text.charAt(at - 1) == '$') {
        done = at + 1; // $${ stands for ${
        continue;
      }
      int end = closing(text, at + 1);
      String written = text.substring(at + 2, end);
      String inner = operators.text(budget.nested(() -> expand(written, scope)));
      parts.add(
          text.charAt(at + 1) == '{' ? evaluate(inner, scope) : command(inner.strip(), scope));
      done = end + 1;
    }
    if (done < text.length()) {
      parts.add(text.substring(done));
    }
    if (parts.size() == 1) {
      budget.chargeCharacters(parts.get(0) instanceof String single ? single.length() : 1);
      return parts.get(0);
    }
    return new PythonMethods(operators).join("", parts);
  }

  private static int closing(String text, int opening) {
    char open = text.charAt(opening);
    char close = open == '{' ? '}' : ')';
    int depth = 0;
    for (int i = opening; i < text.length(); i++) {
      depth += text.charAt(i) == open ? 1 : text.charAt(i) == close ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    throw XacroException.expression(
        TextNormalizer.quote(text.substring(opening - 1))
            + " is never closed. Add '"
            + close
            + "'.");
  }

  private Object evaluate(String source, XacroScope scope) {
    return new PythonExpressionParser(source, functions).evaluate(scope);
  }

  /**
   * A package stays an address until a file in it is needed, so that a missing mesh is no error.
   */
  private Object command(String text, XacroScope scope) {
    String[] words = text.split("\\s+", 2);
    String rest = words.length > 1 ? words[1] : "";
    return switch (words[0]) {
      case "find", "find-pkg-share" -> "package://" + rest;
      case "arg" -> arguments.value(rest);
      case "dirname" -> ResourceResolver.folderOf(current.file()).toString();
      case "cwd" -> Path.of("").toAbsolutePath().toString();
      case "eval" -> evaluate(rest, withArguments(scope));
      case "optenv" ->
          arguments.variable(rest.split("\\s", 2)[0]).orElse(rest.replaceFirst("^\\S*\\s*", ""));
      case "env" ->
          arguments
              .variable(rest)
              .orElseThrow(
                  () ->
                      XacroException.undefined(
                          "The file needs the environment variable %s, and Armature reads none. %s"
                              .formatted(
                                  TextNormalizer.quote(rest), XacroArguments.howToGive(rest))));
      default -> throw XacroException.unsupported(TextNormalizer.quote("$(" + text + ")"));
    };
  }

  /** In {@code $(eval …)}, arguments go by their bare names. */
  private XacroScope withArguments(XacroScope outer) {
    budget.chargeItems(arguments.names().size());
    var scope = new XacroScope(outer);
    scope.define("true", true);
    scope.define("false", false);
    for (String name : arguments.names()) {
      if (!outer.has(name)) {
        scope.defineLazily(name, () -> PythonValues.literal(arguments.value(name)));
      }
    }
    return scope;
  }
}
