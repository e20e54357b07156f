package dev.armature.lang.ide.text;

import dev.armature.lang.syntax.SourceToken;
import java.nio.file.Path;

/**
 * A range of characters in a file.
 *
 * @param end the offset just past them
 */
public record SourceRange(Path file, int offset, int end) {
  public static SourceRange of(Path file, SourceToken token) {
    return new SourceRange(file, token.offset(), token.end());
  }

  public int length() {
    return end - offset;
  }

  /** Whether a caret is in it or at either end. */
  public boolean touches(int caret) {
    return offset <= caret && caret <= end;
  }
}
