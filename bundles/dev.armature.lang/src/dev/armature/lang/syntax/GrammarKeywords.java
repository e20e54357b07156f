package dev.armature.lang.syntax;

import dev.armature.lang.types.DeclarationKinds;
import dev.armature.lang.types.StatementKind;
import dev.armature.lang.types.StatementKind.AfterKeyword;
import dev.armature.lang.types.StatementKind.ClauseKeyword;
import dev.armature.lang.types.StatementKinds;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The grammar's keywords by where they may stand. All but the operators are derived from the
 * declarations in {@link StatementKinds} and {@link DeclarationKinds}.
 */
public final class GrammarKeywords {
  /** The words that begin a declaration. */
  public static final List<String> DECLARATIONS = firstWords(DeclarationKinds.ALL);

  /** The words that begin a statement. */
  public static final List<String> STATEMENTS = firstWords(StatementKinds.ALL);

  /** Keywords wherever a value may begin, with their documentation. */
  static final Map<String, String> PREFIX =
      Map.of(
          "not",
          "The opposite of a condition.",
          "true",
          "A condition that holds.",
          "false",
          "A condition that does not hold.");

  private static final Map<String, String> OPERATORS =
      Map.of(
          "and",
          "True if both sides are. The right is not evaluated if the left is false.",
          "or",
          "True if either side is. The right is not evaluated if the left is true.");

  /** Keywords only straight after another, as "until" is after "wait". */
  static final Set<String> SECOND =
      Stream.concat(
              Stream.of("if"),
              kinds().flatMap(kind -> Stream.of(kind.keyword().split(" ")).skip(1)))
          .collect(Collectors.toSet());

  /** Keywords after any value. The other words of clauses are so only in their own statements. */
  static final Set<String> INFIX =
      Stream.concat(
              OPERATORS.keySet().stream(),
              kinds()
                  .flatMap(kind -> kind.clauses().stream())
                  .filter(ClauseKeyword::isWord)
                  .map(ClauseKeyword::word))
          .filter(word -> !beginsStatement(word) && !SECOND.contains(word))
          .collect(Collectors.toSet());

  private GrammarKeywords() {}

  /** The statement or the declaration that a keyword begins. */
  public static Optional<StatementKind> kindOf(String keyword) {
    return StatementKinds.find(keyword).or(() -> DeclarationKinds.find(keyword));
  }

  /** The documentation of any keyword; empty if it has none. */
  public static String doc(String keyword) {
    return Stream.concat(Stream.of(PREFIX, OPERATORS), kinds().map(StatementKind::docs))
        .map(docs -> docs.get(keyword))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("");
  }

  static boolean beginsStatement(String word) {
    return kindOf(word).isPresent();
  }

  /** Whether two words in a row are both keywords. */
  static boolean isPair(String first, String second) {
    return first.equals("else") ? second.equals("if") : beginsStatement(first + " " + second);
  }

  /** Whether a keyword needs nothing after it. */
  static boolean isComplete(String keyword) {
    return keyword.equals("true")
        || keyword.equals("false")
        || isFollowedBy(keyword, AfterKeyword.NOTHING);
  }

  static boolean isFollowedBy(String keyword, AfterKeyword next) {
    return kindOf(keyword).filter(kind -> kind.afterKeyword() == next).isPresent();
  }

  private static Stream<StatementKind> kinds() {
    return Stream.concat(DeclarationKinds.ALL.stream(), StatementKinds.ALL.stream());
  }

  private static List<String> firstWords(List<StatementKind> kinds) {
    return kinds.stream().map(kind -> kind.keyword().split(" ")[0]).distinct().toList();
  }
}
