package dev.armature.lang.ide.text;

import dev.armature.base.Location;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The lines of a text, counted from 0. What lies outside the text counts as its nearer end. */
public final class LineIndex {
  private static final Pattern BREAK = Pattern.compile("\r\n|\r|\n");

  private final String text;
  private final int[] starts;

  public LineIndex(String text) {
    this.text = text;
    starts =
        IntStream.concat(IntStream.of(0), BREAK.matcher(text).results().mapToInt(MatchResult::end))
            .toArray();
  }

  public int count() {
    return starts.length;
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(starts, Math.max(0, offset));
    return found >= 0 ? found : -found - 2;
  }

  public int start(int line) {
    return line < starts.length ? starts[Math.max(0, line)] : text.length();
  }

  /** Where a line ends, before its line break. */
  public int end(int line) {
    int end = start(line);
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }

  public int offset(int line, int column) {
    return start(line) + Math.min(Math.max(0, column), end(line) - start(line));
  }

  public int offset(Location location) {
    return offset(location.line() - 1, location.column() - 1);
  }

  public String text(int line) {
    return text.substring(start(line), end(line));
  }

  /** The space that the line of an offset begins with. */
  public String indentAt(int offset) {
    return indent(lineOf(offset));
  }

  /** The space that a line begins with. */
  public String indent(int line) {
    String whole = text(line);
    return whole.substring(0, whole.length() - whole.stripLeading().length());
  }

  /** The kind of line break that the text has. */
  public String newline() {
    return starts.length > 1 ? text.substring(end(0), start(1)) : "\n";
  }
}
