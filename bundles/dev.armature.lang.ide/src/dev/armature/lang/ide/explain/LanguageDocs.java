package dev.armature.lang.ide.explain;

import dev.armature.base.DisplayFormat;
import dev.armature.lang.ide.ExpectedTypes;
import dev.armature.lang.syntax.GrammarKeywords;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.ElementKinds;
import dev.armature.lang.types.FormalParameter;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.StatementSignatures;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The documentation of the language's own words. Its sentences are all in docs.properties. */
public final class LanguageDocs {
  private static final Properties TEXTS = load();
  private static final Set<String> MOTIONS =
      Set.of("move", "line", "arc", "step", "track", "nudge", "with");

  private LanguageDocs() {}

  public static HoverText keyword(String word) {
    String example =
        GrammarKeywords.STATEMENTS.getOrDefault(
            word, GrammarKeywords.DECLARATIONS.getOrDefault(word, word));
    boolean hasOptions = MOTIONS.contains(word) || word.equals("glide");
    return HoverText.of(
        example,
        text("keyword." + word),
        hasOptions ? "Options: " + labels(StatementSignatures.options(word)) + "." : "");
  }

  public static HoverText element(ElementKinds.ElementKind kind) {
    Signature signature = kind.signature();
    List<String> children = kind.children().stream().map(ElementKinds.ElementKind::word).toList();
    return HoverText.of(
        kind.word()
            + (kind.naming() == ElementKinds.NameRule.REQUIRED ? " name" : "")
            + (signature.params().isEmpty() ? "" : "(" + labels(signature) + ")"),
        text("element." + kind.word()),
        children.isEmpty() ? "" : "It may hold " + DisplayFormat.all(children) + ".");
  }

  public static HoverText function(Signature signature) {
    String rest = signature.rest() == null ? "" : signature.params().isEmpty() ? "…" : ", …";
    return HoverText.of(
        signature.name() + "(" + labels(signature) + rest + ")",
        text("function." + signature.name()));
  }

  /** A label of a function, an element, a statement or its options. */
  public static HoverText label(Signature owner, FormalParameter param) {
    String group =
        MOTIONS.contains(owner.name()) ? "option" : param.isPositional() ? "argument" : "label";
    return HoverText.of(
        param.label() + ": " + takes(param),
        text(
            "label." + owner.name() + "." + param.label(),
            group + "." + param.label(),
            "label." + param.label()));
  }

  /** What a parameter takes, as a phrase. */
  public static String takes(FormalParameter param) {
    List<String> choices = new ArrayList<>(param.words());
    if (param.takesNames()) {
      choices.add("a name");
    }
    param.types().forEach(type -> choices.add(type.describe()));
    return DisplayFormat.either(choices);
  }

  /** One of the words that a label takes, such as {@code cubic}. */
  public static HoverText word(String word) {
    return HoverText.of(word, text("word." + word));
  }

  public static HoverText type(String name) {
    return HoverText.of(name, text("type." + name));
  }

  /** A coordinate or another part of a value. */
  public static HoverText member(String name) {
    return HoverText.of("." + name, text("member." + name, "label." + name));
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

  /** The text of the first key that has one. */
  private static String text(String... keys) {
    return Stream.of(keys).map(TEXTS::getProperty).filter(Objects::nonNull).findFirst().orElse("");
  }

  private static Properties load() {
    try (var reader =
        new InputStreamReader(
            LanguageDocs.class.getResourceAsStream("docs.properties"), StandardCharsets.UTF_8)) {
      var texts = new Properties();
      texts.load(reader);
      return texts;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
