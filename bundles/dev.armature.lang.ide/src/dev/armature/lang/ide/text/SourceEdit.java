package dev.armature.lang.ide.text;

import java.util.Comparator;
import java.util.List;

/** Replaces the characters from one offset up to another. Edits made together never overlap. */
public record SourceEdit(int offset, int end, String text) {
  public static SourceEdit insert(int offset, String text) {
    return new SourceEdit(offset, offset, text);
  }

  /** The one edit that makes one text of another, and leaves their common start and end alone. */
  public static SourceEdit between(String before, String after) {
    int shorter = Math.min(before.length(), after.length());
    int start = 0;
    while (start < shorter && before.charAt(start) == after.charAt(start)) {
      start++;
    }
    int tail = 0;
    while (tail < shorter - start
        && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
      tail++;
    }
    return new SourceEdit(
        start, before.length() - tail, after.substring(start, after.length() - tail));
  }

  /** A text after some edits, whose offsets all count in the text as it was. */
  public static String apply(String text, List<SourceEdit> edits) {
    var result = new StringBuilder();
    int copied = 0;
    for (SourceEdit edit :
        edits.stream().sorted(Comparator.comparingInt(SourceEdit::offset)).toList()) {
      result.append(text, copied, edit.offset).append(edit.text);
      copied = edit.end;
    }
    return result.append(text, copied, text.length()).toString();
  }
}
