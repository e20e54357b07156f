package dev.armature.lang.ide.explain;

import dev.armature.base.Show;
import dev.armature.lang.ide.Wanted;
import dev.armature.lang.syntax.Keywords;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Elements;
import dev.armature.lang.types.Param;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.Statements;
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
public final class Docs {
  private static final Properties TEXTS = load();
  private static final Set<String> MOTIONS =
      Set.of("move", "line", "arc", "step", "track", "nudge", "with");

  private Docs() {}

  public static Info keyword(String word) {
    String example =
        Keywords.STATEMENTS.getOrDefault(word, Keywords.DECLARATIONS.getOrDefault(word, word));
    boolean hasOptions = MOTIONS.contains(word) || word.equals("glide");
    return Info.of(
        example,
        text("keyword." + word),
        hasOptions ? "Options: " + labels(Statements.options(word)) + "." : "");
  }

  public static Info element(Elements.Kind kind) {
    Signature signature = kind.signature();
    List<String> children = kind.children().stream().map(Elements.Kind::word).toList();
    return Info.of(
        kind.word()
            + (kind.naming() == Elements.Naming.REQUIRED ? " name" : "")
            + (signature.params().isEmpty() ? "" : "(" + labels(signature) + ")"),
        text("element." + kind.word()),
        children.isEmpty() ? "" : "It may hold " + Show.all(children) + ".");
  }

  public static Info function(Signature signature) {
    String rest = signature.rest() == null ? "" : signature.params().isEmpty() ? "…" : ", …";
    return Info.of(
        signature.name() + "(" + labels(signature) + rest + ")",
        text("function." + signature.name()));
  }

  /** A label of a function, an element, a statement or its options. */
  public static Info label(Signature owner, Param param) {
    String group =
        MOTIONS.contains(owner.name()) ? "option" : param.isPositional() ? "argument" : "label";
    return Info.of(
        param.label() + ": " + takes(param),
        text(
            "label." + owner.name() + "." + param.label(),
            group + "." + param.label(),
            "label." + param.label()));
  }

  /** What a parameter takes, as a phrase. */
  public static String takes(Param param) {
    List<String> choices = new ArrayList<>(param.words());
    if (param.takesNames()) {
      choices.add("a name");
    }
    param.types().forEach(type -> choices.add(type.describe()));
    return Show.either(choices);
  }

  /** One of the words that a label takes, such as {@code cubic}. */
  public static Info word(String word) {
    return Info.of(word, text("word." + word));
  }

  public static Info type(String name) {
    return Info.of(name, text("type." + name));
  }

  /** A coordinate or another part of a value. */
  public static Info member(String name) {
    return Info.of("." + name, text("member." + name, "label." + name));
  }

  /** A unit, which may be a rate or another compound. */
  public static Info unit(String unit) {
    Dimension dimension = Wanted.UNITS.get(unit);
    return Info.of(
        unit,
        text("unit." + unit),
        dimension == null ? "" : "The unit of " + dimension.describe() + ".");
  }

  public static Info constant(String name) {
    return Info.of(name, text("constant." + name));
  }

  private static String labels(Signature signature) {
    return signature.params().stream().map(Param::label).collect(Collectors.joining(", "));
  }

  /** The text of the first key that has one. */
  private static String text(String... keys) {
    return Stream.of(keys).map(TEXTS::getProperty).filter(Objects::nonNull).findFirst().orElse("");
  }

  private static Properties load() {
    try (var reader =
        new InputStreamReader(
            Docs.class.getResourceAsStream("docs.properties"), StandardCharsets.UTF_8)) {
      var texts = new Properties();
      texts.load(reader);
      return texts;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
