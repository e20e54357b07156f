package dev.armature.formats.xacro;

import dev.armature.base.SpellingSuggester;
import dev.armature.base.TextNormalizer;
import dev.armature.formats.ResourceResolver;
import dev.armature.formats.xml.XmlElement.XmlAttribute;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Replaces {@code ${…}} and {@code $(…)} in attributes. */
final class AttributeSubstitution {
  private static final Pattern WIDE_MARKS = Pattern.compile("[＄￥][{(｛（]|\\$[｛（]|｝");

  private final Map<String, String> arguments;
  private final IncludeLoader includes;
  private final ExpansionBudget budget;

  AttributeSubstitution(
      Map<String, String> arguments, IncludeLoader includes, ExpansionBudget budget) {
    this.arguments = new TreeMap<>(arguments);
    this.includes = includes;
    this.budget = budget;
  }

  /** Gives an argument its default, unless it has a value. */
  void declare(String argument, XmlAttribute defaultValue, XacroScope scope) {
    if (!arguments.containsKey(argument)) {
      arguments.put(argument, text(defaultValue, scope));
    }
  }

  /** An attribute that is one expression keeps that expression's type. */
  Object value(XmlAttribute attribute, XacroScope scope) {
    try {
      return expand(withPlainMarks(attribute.value()), scope, attribute.location().file());
    } catch (XacroException error) {
      throw error.at(attribute.location());
    }
  }

  String text(XmlAttribute attribute, XacroScope scope) {
    try {
      return PythonValues.text(value(attribute, scope));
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

  private Object expand(String text, XacroScope scope, Path file) {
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
      String inner = PythonValues.text(budget.nested(() -> expand(written, scope, file)));
      parts.add(
          text.charAt(at + 1) == '{'
              ? evaluate(inner, scope, file)
              : command(inner.strip(), scope, file));
      done = end + 1;
    }
    if (done < text.length()) {
      parts.add(text.substring(done));
    }
    if (parts.size() == 1) {
      budget.chargeCharacters(parts.get(0) instanceof String single ? single.length() : 1);
      return parts.get(0);
    }
    var joined = new StringBuilder();
    for (Object part : parts) {
      String piece = PythonValues.text(part);
      budget.chargeCharacters(piece.length());
      joined.append(piece);
    }
    return joined.toString();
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

  private Object evaluate(String source, XacroScope scope, Path file) {
    return new PythonExpressionParser(
            source, scope, budget, (name, values) -> call(name, values, file))
        .evaluate();
  }

  private Object call(String name, List<Object> values, Path file) {
    return switch (name) {
      case "load_yaml" ->
          includes.table(
              includes.require(
                  PythonValues.text(PythonFunctions.onlyArgument(name, values)), file));
      case "arg" ->
          PythonValues.literal(
              argument(PythonValues.text(PythonFunctions.onlyArgument(name, values))));
      default -> PythonFunctions.call(name, values);
    };
  }

  /**
   * A package stays an address until a file in it is needed, so that a missing mesh is no error.
   * The environment is not read: a description gives the same arm on every machine.
   */
  private Object command(String text, XacroScope scope, Path file) {
    String[] words = text.split("\\s+", 2);
    String rest = words.length > 1 ? words[1] : "";
    return switch (words[0]) {
      case "find", "find-pkg-share" -> "package://" + rest;
      case "arg" -> argument(rest);
      case "dirname" -> ResourceResolver.folderOf(file).toString();
      case "eval" -> evaluate(rest, scope, file);
      case "optenv" -> rest.replaceFirst("^\\S*\\s*", "");
      default -> throw XacroException.unsupported(TextNormalizer.quote("$(" + text + ")"));
    };
  }

  private String argument(String name) {
    String value = arguments.get(name);
    if (value == null) {
      String advice =
          SpellingSuggester.closest(name, arguments.keySet())
              .map(meant -> "Did you mean '" + meant + "'?")
              .orElse("Declare it above, with <xacro:arg name=\"…\" default=\"…\"/>.");
      throw XacroException.undefined(
          "The argument " + TextNormalizer.quote(name) + " has no value. " + advice);
    }
    return value;
  }
}
