package dev.armature.formats.xacro;

import dev.armature.base.InputException;
import dev.armature.base.Show;
import dev.armature.base.Spelling;
import dev.armature.formats.Typed;
import dev.armature.formats.xml.Element;
import dev.armature.formats.xml.Element.Attribute;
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
public final class Xacro {
  private static final String PREFIX = "xacro:";

  private final Budget budget = new Budget();
  private final Includes includes;
  private final Substitution substitution;
  private final Set<Path> including = new HashSet<>();

  private Xacro(Path file, Map<String, String> arguments) {
    includes = new Includes(file, budget);
    substitution = new Substitution(arguments, includes, budget);
    including.add(file.toAbsolutePath().normalize());
  }

  /** Whether a document is xacro, by its file's name or by its elements. */
  public static boolean isUsedBy(Element element) {
    return element.location().file().toString().toLowerCase(Locale.ROOT).endsWith(".xacro")
        || isXacro(element)
        || element.children().stream().anyMatch(Xacro::isUsedBy);
  }

  /**
   * The document without xacro.
   *
   * @param arguments values for {@code $(arg …)}, which come before the file's defaults
   * @throws InputException at the first thing wrong
   */
  public static Element expand(Element root, Map<String, String> arguments) {
    try {
      return new Xacro(root.location().file(), arguments).plain(root, new Scope(null));
    } catch (Fault fault) {
      throw fault.at(root.location());
    }
  }

  private static boolean isXacro(Element element) {
    return element.name().regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  private List<Element> expandAll(List<Element> elements, Scope scope) {
    List<Element> result = new ArrayList<>();
    for (Element element : elements) {
      try {
        result.addAll(budget.nested(() -> expand(element, scope)));
      } catch (Fault fault) {
        throw fault.at(element.location());
      }
    }
    return result;
  }

  private List<Element> expand(Element element, Scope scope) {
    if (!isXacro(element)) {
      return List.of(plain(element, scope));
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
          holds(element.required("value"), scope) == keyword.equals("if")
              ? expandAll(element.children(), scope)
              : List.of();
      case "include" -> include(element, scope);
      case "insert_block" -> expandAll(scope.block(text(element, "name", scope)), scope);
      case "call" -> call(scope.macro(text(element, "macro", scope)), element, scope);
      case "element", "attribute" -> throw Fault.unsupported("<" + element.name() + ">");
      default -> call(scope.macro(name), element, scope);
    };
  }

  /** The children come first, since a root's attributes may use arguments declared among them. */
  private Element plain(Element element, Scope scope) {
    budget.nodes(1 + element.attributes().size());
    List<Element> children = expandAll(element.children(), scope);
    List<Attribute> attributes = new ArrayList<>();
    for (Attribute given : element.attributes()) {
      attributes.add(
          new Attribute(given.name(), substitution.text(given, scope), given.location()));
    }
    return new Element(element.name(), attributes, children, element.location());
  }

  private void define(String kind, Element element, Scope scope) {
    if (kind.equals("macro")) {
      budget.characters(element.value("params").orElse("").length());
      scope.defineMacro(Macro.of(element));
      return;
    }
    String name = text(element, "name", scope);
    Optional<Attribute> fallback = element.attribute("default");
    if (kind.equals("arg")) {
      fallback.ifPresent(given -> substitution.declare(name, given, scope));
    } else if (fallback.isEmpty() || !scope.has(name)) {
      defineProperty(name, element.attribute("value").or(() -> fallback), element, scope);
    }
  }

  private void defineProperty(
      String name, Optional<Attribute> value, Element element, Scope scope) {
    Scope target =
        switch (element.value("scope").orElse("local")) {
          case "global" -> scope.global();
          case "parent" -> scope.parent();
          default -> scope;
        };
    if (value.isEmpty()) {
      target.defineBlock(name, element.children());
    } else if (target == scope
        && element.attribute("lazy_eval").map(a -> holds(a, scope)).orElse(true)) {
      scope.defineLazily(name, () -> typed(value.get(), scope));
    } else {
      target.define(name, typed(value.get(), scope));
    }
  }

  private boolean holds(Attribute condition, Scope scope) {
    Object value = typed(condition, scope);
    if (value instanceof String text) {
      throw Fault.expression(
              "The condition is %s. Give true, false, a number or a comparison."
                  .formatted(Typed.quote(text)))
          .at(condition.location());
    }
    return Python.truth(value);
  }

  private List<Element> include(Element element, Scope scope) {
    if (element.attribute("ns").isPresent()) {
      throw Fault.unsupported("includes with a namespace (ns)");
    }
    String address = text(element, "filename", scope);
    Path from = element.location().file();
    boolean optional = element.attribute("optional").map(a -> holds(a, scope)).orElse(false);
    if (optional && includes.find(address, from).isEmpty()) {
      return List.of();
    }
    Path file = includes.require(address, from);
    if (!including.add(file)) {
      throw new Fault(
          "xacro-include",
          file.getFileName()
              + " includes itself, by way of this line. Remove one of the includes.");
    }
    List<Element> content = expandAll(includes.document(file).children(), scope);
    including.remove(file);
    return content;
  }

  private List<Element> call(Macro macro, Element call, Scope caller) {
    budget.characters(macro.parameters().size() * (1L + call.attributes().size()));
    List<String> names =
        macro.parameters().stream().filter(p -> p.stars() == 0).map(Macro.Parameter::name).toList();
    var scope = new Scope(caller);
    Set<String> given = new HashSet<>();
    for (Attribute attribute : call.attributes()) {
      String name = attribute.name();
      if (names.contains(name)) {
        scope.define(name, typed(attribute, caller));
        given.add(name);
      } else if (!name.startsWith("xmlns") && !(name.equals("macro") && call.is("xacro:call"))) {
        String advice = Spelling.advice(name, names, "Remove it.");
        throw misuse(macro, "has no parameter " + Typed.quote(name) + ". " + advice)
            .at(attribute.location());
      }
    }
    Deque<Element> blocks = new ArrayDeque<>(expandAll(call.children(), caller));
    for (Macro.Parameter parameter : macro.parameters()) {
      if (parameter.stars() > 0) {
        Element block = blocks.poll();
        if (block == null) {
          throw misuse(
              macro,
              "needs the block %s. Put an element inside the call."
                  .formatted(Typed.quote(parameter.name())));
        }
        scope.defineBlock(
            parameter.name(), parameter.stars() == 1 ? List.of(block) : block.children());
      } else if (!given.contains(parameter.name())) {
        scope.define(parameter.name(), fallback(macro, parameter, call, caller));
      }
    }
    if (!blocks.isEmpty()) {
      throw misuse(
          macro,
          "is given " + Show.count(blocks.size(), "block") + " too many. Remove from the call.");
    }
    return expandAll(macro.body(), scope);
  }

  private Object fallback(Macro macro, Macro.Parameter parameter, Element call, Scope caller) {
    String name = parameter.name();
    if (parameter.inherits() && caller.has(name)) {
      return caller.property(name);
    }
    String fallback = parameter.fallback();
    if (fallback == null) {
      throw misuse(macro, "needs " + Typed.quote(name) + ". Add " + name + "=\"…\" to the call.");
    }
    return typed(
        new Attribute(name, fallback.replaceFirst("^\"(.*)\"$", "'$1'"), call.location()), caller);
  }

  private Object typed(Attribute attribute, Scope scope) {
    return Python.literal(substitution.value(attribute, scope));
  }

  private String text(Element element, String attribute, Scope scope) {
    return substitution.text(element.required(attribute), scope);
  }

  private static Fault misuse(Macro macro, String predicate) {
    return new Fault("xacro-macro", "Macro " + Typed.quote(macro.name()) + " " + predicate);
  }
}
