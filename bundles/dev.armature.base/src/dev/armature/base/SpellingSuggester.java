package dev.armature.base;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds what a misspelt word was meant to be. */
public final class SpellingSuggester {
  private static final int MAX_LISTED = 16;
  private static final int MAX_COMPARED_LENGTH = 80;

  private SpellingSuggester() {}

  /** The choice within about one typo in three letters of the word, ignoring case. */
  public static Optional<String> closest(String word, Collection<String> choices) {
    if (word.length() > MAX_COMPARED_LENGTH) {
      return Optional.empty();
    }
    String best = null;
    int bound = Math.min(3, (word.length() + 1) / 3) + 1;
    for (String choice : choices) {
      if (Math.abs(choice.length() - word.length()) < bound) {
        int distance = distance(word.toLowerCase(Locale.ROOT), choice.toLowerCase(Locale.ROOT));
        if (distance < bound) {
          best = choice;
          bound = distance;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** A sentence that offers the closest choice, or lists a few, or else is {@code otherwise}. */
  public static String suggestion(String word, Collection<String> choices, String otherwise) {
    boolean listable = !choices.isEmpty() && choices.size() <= MAX_LISTED;
    return closest(word, choices)
        .map(choice -> "Did you mean '" + choice + "'?")
        .orElse(listable ? "Use " + DisplayFormat.orList(choices) + "." : otherwise);
  }

  /** Insertions, deletions, substitutions and swaps of neighbours (optimal string alignment). */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int substitution = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(substitution, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
