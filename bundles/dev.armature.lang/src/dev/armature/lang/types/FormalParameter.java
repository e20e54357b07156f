package dev.armature.lang.types;

import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.ListLiteral;
import dev.armature.lang.ast.Name;
import dev.armature.lang.ast.TextLiteral;
import dev.armature.lang.source.SourceFile;
import java.util.List;
import java.util.Optional;

/**
 * One argument that something takes.
 *
 * @param types the types of value that it accepts
 * @param words the bare words that it accepts, such as {@code cubic}
 * @param takesNames whether it accepts the bare names of joints or links, alone or in a list
 */
public record FormalParameter(
    String label,
    List<Type> types,
    List<String> words,
    boolean takesNames,
    Optionality optionality) {
  /** Whether it must be given, and whether its label may be left out. */
  public enum Optionality {
    OPTIONAL,
    REQUIRED,
    POSITIONAL,
    OPTIONAL_POSITIONAL
  }

  /** An optional argument with a label. */
  public static FormalParameter of(String label, Type... types) {
    return new FormalParameter(label, List.of(types), List.of(), false, Optionality.OPTIONAL);
  }

  public FormalParameter required() {
    return needing(Optionality.REQUIRED);
  }

  /** Required, and its label may be left out. */
  public FormalParameter positional() {
    return needing(Optionality.POSITIONAL);
  }

  public FormalParameter needing(Optionality other) {
    return new FormalParameter(label, types, words, takesNames, other);
  }

  public FormalParameter words(String... choices) {
    return new FormalParameter(label, types, List.of(choices), takesNames, optionality);
  }

  public FormalParameter names() {
    return new FormalParameter(label, types, words, true, optionality);
  }

  boolean isRequired() {
    return optionality == Optionality.REQUIRED || optionality == Optionality.POSITIONAL;
  }

  /** Whether its label may be left out. */
  public boolean isPositional() {
    return optionality == Optionality.POSITIONAL || optionality == Optionality.OPTIONAL_POSITIONAL;
  }

  /**
   * The words or names that an argument spells, if it is to be taken that way and not evaluated.
   * Where a value would do as well, a variable of the user's wins over a word.
   */
  public Optional<List<String>> spelt(Expression value) {
    if (words.isEmpty() && !takesNames) {
      return Optional.empty();
    }
    List<Expression> items =
        takesNames && value instanceof ListLiteral list ? list.getItems() : List.of(value);
    List<String> spelt = items.stream().flatMap(item -> spelling(item).stream()).toList();
    return spelt.size() == items.size() ? Optional.of(spelt) : Optional.empty();
  }

  private Optional<String> spelling(Expression item) {
    if (item instanceof TextLiteral text) {
      return Optional.of(text.getValue());
    }
    return item instanceof Name name && (types.isEmpty() || name.getTarget().eIsProxy())
        ? Optional.of(SourceFile.textOf(name))
        : Optional.empty();
  }
}
