package dev.armature.formats.xacro;

import dev.armature.base.InputException;
import dev.armature.base.SpellingSuggester;
import dev.armature.base.TextNormalizer;
import dev.armature.formats.xml.XmlElement;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The names that a macro's body or an include's namespace sees: its own, then its caller's. */
final class XacroScope {
  private final @Nullable XacroScope caller;
  private final Map<String, Supplier<Object>> properties = new HashMap<>();
  private final Map<String, List<XmlElement>> blocks = new HashMap<>();
  private final Map<String, XacroMacro> macros = new HashMap<>();

  private final Map<String, XacroScope> namespaces = new HashMap<>();
  private boolean isNamespace;

  XacroScope(@Nullable XacroScope caller) {
    this.caller = caller;
  }

  /** A new scope, whose properties and macros this one sees as {@code name.member}. */
  XacroScope defineNamespace(String name) {
    var namespace = new XacroScope(this);
    namespace.isNamespace = true;
    namespaces.put(name, namespace);
    define(name, namespace);
    return namespace;
  }

  XacroScope namespace(String name) {
    return require("namespace", name, scope -> scope.namespaces);
  }

  /** The parent of a macro's scope is never a namespace. */
  XacroScope parent() {
    XacroScope parent = caller == null ? this : caller;
    while (!isNamespace && parent.isNamespace) {
      parent = parent.parent();
    }
    return parent;
  }

  void remove(String property) {
    for (XacroScope scope = this; scope != null; scope = scope.caller) {
      scope.properties.remove(property);
    }
  }

  XacroScope global() {
    return caller == null ? this : caller.global();
  }

  void define(String name, Object value) {
    properties.put(name, () -> value);
  }

  /** A property that is worked out when it is first used, so that it may name later ones. */
  void defineLazily(String name, Supplier<Object> definition) {
    properties.put(
        name,
        () -> {
          properties.put(
              name,
              () -> {
                throw XacroException.expression(
                    "Property %s is defined by itself. Use another name, or lazy_eval=\"false\"."
                        .formatted(TextNormalizer.quote(name)));
              });
          try {
            Object value = definition.get();
            define(name, value);
            return value;
          } catch (InputException | XacroException e) {
            defineLazily(
                name, definition); // an error in an element's text does not end the expansion
            throw e;
          }
        });
  }

  void defineBlock(String name, List<XmlElement> content) {
    blocks.put(name, content);
  }

  void defineMacro(XacroMacro macro) {
    macros.put(macro.name(), macro);
  }

  boolean has(String property) {
    return find(property, scope -> scope.properties).isPresent();
  }

  boolean hasMacro(String name) {
    return find(name, scope -> scope.macros).isPresent();
  }

  Object property(String name) {
    return require("property", name, scope -> scope.properties).get();
  }

  List<XmlElement> block(String name) {
    return require("block", name, scope -> scope.blocks);
  }

  XacroMacro macro(String name) {
    return require("macro", name, scope -> scope.macros);
  }

  private <T> Optional<T> find(String name, Function<XacroScope, Map<String, T>> table) {
    for (XacroScope scope = this; scope != null; scope = scope.caller) {
      T found = table.apply(scope).get(name);
      if (found != null) {
        return Optional.of(found);
      }
    }
    return Optional.empty();
  }

  private <T> T require(String kind, String name, Function<XacroScope, Map<String, T>> table) {
    return find(name, table)
        .orElseThrow(
            () -> {
              Set<String> names = new TreeSet<>();
              for (XacroScope scope = this; scope != null; scope = scope.caller) {
                names.addAll(table.apply(scope).keySet());
              }
              String constant = name.toLowerCase(Locale.ROOT);
              if (kind.equals("property") && PythonFunctions.CONSTANTS.containsKey(constant)) {
                names.add(constant);
              }
              String advice =
                  SpellingSuggester.suggestion(
                      name, names, "Define it above, or include its file.");
              return XacroException.undefined(
                  "There is no %s %s here. %s".formatted(kind, TextNormalizer.quote(name), advice));
            });
  }
}
