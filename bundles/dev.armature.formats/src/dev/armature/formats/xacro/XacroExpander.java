package dev.armature.formats.xacro;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.base.SpellingSuggester;
import dev.armature.base.TextNormalizer;
import dev.armature.formats.xml.XmlElement;
import dev.armature.formats.xml.XmlElement.XmlAttribute;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Expands xacro's elements. What comes out keeps the place where it was written. */
public final class XacroExpander {
  private static final String PREFIX = "xacro:";

  private final ExpansionBudget budget = new ExpansionBudget();
  private final IncludeLoader includes;
  private final AttributeSubstitution substitution;
  private final Set<Path> including = new HashSet<>();

  private XacroExpander(Path file, Map<String, String> arguments) {
    includes = new IncludeLoader(file, budget);
    substitution = new AttributeSubstitution(arguments, includes, budget);
    including.add(file.toAbsolutePath().normalize());
  }

  /** Whether a document is xacro, by its file's name or by its elements. */
  public static boolean isUsedBy(XmlElement element) {
    return element.location().file().toString().toLowerCase(Locale.ROOT).endsWith(".xacro")
        || isXacro(element)
        || element.children().stream().anyMatch(XacroExpander::isUsedBy);
  }

  /**
   * The document without xacro.
   *
   * @param arguments values for {@code $(arg …)}, which come before the file's defaults
   * @throws InputException at the first error
   */
  public static XmlElement expand(XmlElement root, Map<String, String> arguments) {
    try {
      return new XacroExpander(root.location().file(), arguments)
          .expandOrdinary(root, new XacroScope(null));
    } catch (XacroException error) {
      throw error.at(root.location());
    }
  }

  private static boolean isXacro(XmlElement element) {
    return element.name().regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  private List<XmlElement> expandAll(List<XmlElement> elements, XacroScope scope) {
    List<XmlElement> result = new ArrayList<>();
    for (XmlElement element : elements) {
      try {
        result.addAll(budget.nested(() -> expand(element, scope)));
      } catch (XacroException error) {
        throw error.at(element.location());
      }
    }
    return result;
  }

  private List<XmlElement> expand(XmlElement element, XacroScope scope) {
    if (!isXacro(element)) {
      return List.of(expandOrdinary(element, scope));
    }
    String name = element.name().substring(PREFIX.length());
    String keyword = name.toLowerCase(Locale.ROOT);
    if (!name.equals(keyword) && scope.hasMacro(name)) {
      return call(scope.macro(name), element, scope);
    }
    return switch (keyword) {
      case "property", "macro", "arg" -> {
        define(keyword, element, scope);
        yield List.of();
      }
      case "if", "unless" ->
          isTrue(element.required("value"), scope) == keyword.equals("if")
              ? expandAll(element.children(), scope)
              : List.of();
      case "include" -> include(element, scope);
      case "insert_block" -> expandAll(scope.block(text(element, "name", scope)), scope);
      case "call" -> call(scope.macro(text(element, "macro", scope)), element, scope);
      case "element", "attribute" -> throw XacroException.unsupported("<" + element.name() + ">");
      default -> call(scope.macro(name), element, scope);
    };
  }

  /** The children come first, since a root's attributes may use arguments declared among them. */
  private XmlElement expandOrdinary(XmlElement element, XacroScope scope) {
    budget.chargeNodes(1 + element.attributes().size());
    List<XmlElement> children = expandAll(element.children(), scope);
    List<XmlAttribute> attributes = new ArrayList<>();
    for (XmlAttribute given : element.attributes()) {
      attributes.add(
          new XmlAttribute(given.name(), substitution.text(given, scope), given.location()));
    }
    return new XmlElement(element.name(), attributes, children, element.location());
  }

  private void define(String kind, XmlElement element, XacroScope scope) {
    if (kind.equals("macro")) {
      budget.chargeCharacters(element.value("params").orElse("").length());
      scope.defineMacro(XacroMacro.of(element));
      return;
    }
    String name = text(element, "name", scope);
    Optional<XmlAttribute> defaultValue = element.attribute("default");
    if (kind.equals("arg")) {
      defaultValue.ifPresent(given -> substitution.declare(name, given, scope));
    } else if (defaultValue.isEmpty() || !scope.has(name)) {
      defineProperty(name, element.attribute("value").or(() -> defaultValue), element, scope);
    }
  }

  private void defineProperty(
      String name, Optional<XmlAttribute> value, XmlElement element, XacroScope scope) {
    XacroScope target =
        switch (element.value("scope").orElse("local")) {
          case "global" -> scope.global();
          case "parent" -> scope.parent();
          default -> scope;
        };
    if (value.isEmpty()) {
      target.defineBlock(name, element.children());
    } else if (target == scope
        && element.attribute("lazy_eval").map(a -> isTrue(a, scope)).orElse(true)) {
      scope.defineLazily(name, () -> typedValue(value.get(), scope));
    } else {
      target.define(name, typedValue(value.get(), scope));
    }
  }

  private boolean isTrue(XmlAttribute condition, XacroScope scope) {
    Object value = typedValue(condition, scope);
    if (value instanceof String text) {
      throw XacroException.expression(
              "The condition is %s. Give true, false, a number or a comparison."
                  .formatted(TextNormalizer.quote(text)))
          .at(condition.location());
    }
    return PythonValues.toBoolean(value);
  }

  private List<XmlElement> include(XmlElement element, XacroScope scope) {
    if (element.attribute("ns").isPresent()) {
      throw XacroException.unsupported("includes with a namespace (ns)");
    }
    String address = text(element, "filename", scope);
    Path from = element.location().file();
    boolean optional = element.attribute("optional").map(a -> isTrue(a, scope)).orElse(false);
    if (optional && includes.find(address, from).isEmpty()) {
      return List.of();
    }
    Path file = includes.require(address, from);
    if (!including.add(file)) {
      throw new XacroException(
          DiagnosticCode.XACRO_INCLUDE,
          file.getFileName()
              + " includes itself, by way of this line. Remove one of the includes.");
    }
    List<XmlElement> content = expandAll(includes.document(file).children(), scope);
    including.remove(file);
    return content;
  }

  private List<XmlElement> call(XacroMacro macro, XmlElement call, XacroScope caller) {
    budget.chargeCharacters(macro.parameters().size() * (1L + call.attributes().size()));
    List<String> names =
        macro.parameters().stream()
            .filter(p -> p.stars() == 0)
            .map(XacroMacro.MacroParameter::name)
            .toList();
    var scope = new XacroScope(caller);
    Set<String> given = new HashSet<>();
    for (XmlAttribute attribute : call.attributes()) {
      String name = attribute.name();
      if (names.contains(name)) {
        scope.define(name, typedValue(attribute, caller));
        given.add(name);
      } else if (!name.startsWith("xmlns") && !(name.equals("macro") && call.is("xacro:call"))) {
        String advice = SpellingSuggester.suggestion(name, names, "Remove it.");
        throw macroError(macro, "has no parameter " + TextNormalizer.quote(name) + ". " + advice)
            .at(attribute.location());
      }
    }
    Deque<XmlElement> blocks = new ArrayDeque<>(expandAll(call.children(), caller));
    for (XacroMacro.MacroParameter parameter : macro.parameters()) {
      if (parameter.stars() > 0) {
        XmlElement block = blocks.poll();
        if (block == null) {
          throw macroError(
              macro,
              "needs the block %s. Put an element inside the call."
                  .formatted(TextNormalizer.quote(parameter.name())));
        }
        scope.defineBlock(
            parameter.name(), parameter.stars() == 1 ? List.of(block) : block.children());
      } else if (!given.contains(parameter.name())) {
        scope.define(parameter.name(), defaultValue(macro, parameter, call, caller));
      }
    }
    if (!blocks.isEmpty()) {
      throw macroError(
          macro,
          "is given "
              + DisplayFormat.pluralize(blocks.size(), "block")
              + " too many. Remove from the call.");
    }
    return expandAll(macro.body(), scope);
  }

  private Object defaultValue(
      XacroMacro macro, XacroMacro.MacroParameter parameter, XmlElement call, XacroScope caller) {
    String name = parameter.name();
    if (parameter.inherits() && caller.has(name)) {
      return caller.property(name);
    }
    String defaultValue = parameter.defaultValue();
    if (defaultValue == null) {
      throw macroError(
          macro, "needs " + TextNormalizer.quote(name) + ". Add " + name + "=\"…\" to the call.");
    }
    return typedValue(
        new XmlAttribute(name, defaultValue.replaceFirst("^\"(.*)\"$", "'$1'"), call.location()),
        caller);
  }

  private Object typedValue(XmlAttribute attribute, XacroScope scope) {
    return PythonValues.literal(substitution.value(attribute, scope));
  }

  private String text(XmlElement element, String attribute, XacroScope scope) {
    return substitution.text(element.required(attribute), scope);
  }

  private static XacroException macroError(XacroMacro macro, String predicate) {
    return new XacroException(
        DiagnosticCode.XACRO_MACRO,
        "Macro " + TextNormalizer.quote(macro.name()) + " " + predicate);
  }
}
