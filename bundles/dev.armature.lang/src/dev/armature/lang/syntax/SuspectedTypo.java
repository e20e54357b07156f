package dev.armature.lang.syntax;

import java.util.List;

/**
 * Characters that seem to be a slip of the hand or a habit from elsewhere.
 *
 * @param end the offset just past them
 * @param meanings what may have been meant in their place, the likeliest first
 */
public record SuspectedTypo(String message, int offset, int end, List<String> meanings) {
  public SuspectedTypo {
    meanings = List.copyOf(meanings);
  }
}
