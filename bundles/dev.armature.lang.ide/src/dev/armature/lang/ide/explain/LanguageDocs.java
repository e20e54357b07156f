package dev.armature.lang.ide.explain;

import dev.armature.base.DisplayFormat;
import dev.armature.lang.ide.ExpectedTypes;
import dev.armature.lang.syntax.GrammarKeywords;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.ElementKinds;
import dev.armature.lang.types.FormalParameter;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.StatementKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.stream.Collectors;

/**
 * Builds the hover texts of the language's own words. Statements, elements, options and functions
 * are documented where they are declared; types, units, members and constants in docs.properties.
 */
public final class LanguageDocs {
  private static final ResourceBundle TEXTS =
      ResourceBundle.getBundle("dev.armature.lang.ide.explain.docs", Locale.ROOT);

  private LanguageDocs() {}

  public static HoverText keyword(String word) {
    Optional<StatementKind> kind = GrammarKeywords.kindOf(word);
    return HoverText.of(
        kind.map(StatementKind::example).orElse(word),
        GrammarKeywords.doc(word),
        kind.flatMap(StatementKind::options)
            .map(options -> "Options: " + labels(options) + ".")
            .orElse(""));
  }

  public static HoverText element(ElementKinds.ElementKind kind) {
    Signature signature = kind.signature();
    List<String> children = kind.children().stream().map(ElementKinds.ElementKind::word).toList();
    return HoverText.of(
        kind.word()
            + (kind.naming() == ElementKinds.NameRule.REQUIRED ? " name" : "")
            + (signature.params().isEmpty() ? "" : "(" + labels(signature) + ")"),
        signature.doc(),
        children.isEmpty() ? "" : "It may hold " + DisplayFormat.andList(children) + ".");
  }

  public static HoverText function(Signature signature) {
    String rest = signature.rest() == null ? "" : signature.params().isEmpty() ? "…" : ", …";
    return HoverText.of(signature.name() + "(" + labels(signature) + rest + ")", signature.doc());
  }

  /** A label of a function, an element, a statement or its options. */
  public static HoverText label(FormalParameter param) {
    return HoverText.of(param.label() + ": " + takes(param), param.doc());
  }

  /** What a parameter takes, as a phrase. */
  public static String takes(FormalParameter param) {
    List<String> choices = new ArrayList<>(param.words().keySet());
    if (param.takesNames()) {
      choices.add("a name");
    }
    param.types().forEach(type -> choices.add(type.describe()));
    return DisplayFormat.orList(choices);
  }

  /** One of the words that a label takes, such as {@code cubic}. */
  public static HoverText word(FormalParameter param, String word) {
    return HoverText.of(word, param.words().getOrDefault(word, ""));
  }

  public static HoverText type(String name) {
    return HoverText.of(name, text("type." + name));
  }

  /** A coordinate or another part of a value. */
  public static HoverText member(String name) {
    return HoverText.of(
        "." + name,
        ElementKinds.COORDINATES.stream()
            .filter(coordinate -> coordinate.label().equals(name))
            .map(FormalParameter::doc)
            .findFirst()
            .orElse(text("member." + name)));
  }

  /** A unit, which may be a rate or another compound. */
  public static HoverText unit(String unit) {
    Dimension dimension = ExpectedTypes.UNITS.get(unit);
    return HoverText.of(
        unit,
        text("unit." + unit),
        dimension == null ? "" : "The unit of " + dimension.describe() + ".");
  }

  public static HoverText constant(String name) {
    return HoverText.of(name, text("constant." + name));
  }

  private static String labels(Signature signature) {
    return signature.params().stream()
        .map(FormalParameter::label)
        .collect(Collectors.joining(", "));
  }

  private static String text(String key) {
    return TEXTS.containsKey(key) ? TEXTS.getString(key) : "";
  }
}
