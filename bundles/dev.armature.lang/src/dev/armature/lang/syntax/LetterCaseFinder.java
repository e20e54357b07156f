package dev.armature.lang.syntax;

import dev.armature.base.Unit;
import dev.armature.lang.syntax.SourceToken.TokenKind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds words that would be the language's own but for their letter case. */
public final class LetterCaseFinder {

  private static final Map<String, String> BY_LOWER_CASE =
      Stream.of(
              GrammarKeywords.DECLARATIONS,
              GrammarKeywords.STATEMENTS,
              GrammarKeywords.INFIX,
              GrammarKeywords.PREFIX.keySet(),
              GrammarKeywords.SECOND,
              List.of("pi", "π"),
              Arrays.stream(Unit.values()).map(Unit::symbol).toList())
          .flatMap(words -> words.stream())
          .distinct()
          .collect(Collectors.toMap(word -> word.toLowerCase(Locale.ROOT), word -> word));

  private LetterCaseFinder() {}

  /** The typo that a token may be. It may also be a valid name, as {@code Start} is. */
  public static Optional<SuspectedTypo> of(SourceToken token) {
    boolean word = token.isAny(TokenKind.ID, TokenKind.LEADING_ID, TokenKind.UNIT);
    String text = token.text();
    // Caps Lock on a Turkish keyboard gives İ for i.
    return Optional.ofNullable(BY_LOWER_CASE.get(text.replace('İ', 'i').toLowerCase(Locale.ROOT)))
        .filter(correct -> word && !correct.equals(text))
        .map(
            correct ->
                new SuspectedTypo(
                    "Letter case matters. Write '" + correct + "' for '" + text + "'.",
                    token.offset(),
                    token.end(),
                    List.of(correct)));
  }
}
