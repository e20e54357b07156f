package dev.armature.lang.syntax;

import java.util.List;

/**
 * A range of characters that seems to be a typo, or the syntax of another language.
 *
 * @param end the offset just past them
 * @param corrections what may have been meant in their place, the likeliest first
 */
public record SuspectedTypo(String message, int offset, int end, List<String> corrections) {
  public SuspectedTypo {
    corrections = List.copyOf(corrections);
  }
}
