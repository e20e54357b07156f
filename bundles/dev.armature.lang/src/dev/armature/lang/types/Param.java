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
public record Param(
    String label, List<Type> types, List<String> words, boolean takesNames, Need need) {
  /** Whether it must be given, and whether its label may be left out. */
  public enum Need {
    OPTIONAL,
    REQUIRED,
    POSITIONAL,
    OPTIONAL_POSITIONAL
  }

  /** An optional argument with a label. */
  public static Param of(String label, Type... types) {
    return new Param(label, List.of(types), List.of(), false, Need.OPTIONAL);
  }

  public Param required() {
    return needing(Need.REQUIRED);
  }

  /** Required, and its label may be left out. */
  public Param positional() {
    return needing(Need.POSITIONAL);
  }

  public Param needing(Need other) {
    return new Param(label, types, words, takesNames, other);
  }

  public Param words(String... choices) {
    return new Param(label, types, List.of(choices), takesNames, need);
  }

  public Param names() {
    return new Param(label, types, words, true, need);
  }

  boolean isRequired() {
    return need == Need.REQUIRED || need == Need.POSITIONAL;
  }

  /** Whether its label may be left out. */
  public boolean isPositional() {
    return need == Need.POSITIONAL || need == Need.OPTIONAL_POSITIONAL;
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
