package dev.armature.lang.ide.complete;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Text to insert, with the places that Tab goes to.
 *
 * @param fields in order. The caret ends at the last if that is empty, or else after the text.
 */
public record Snippet(String text, List<SnippetField> fields) {
  private static final Pattern FIELD = Pattern.compile("«(.*?)»");

  /** Some characters of a snippet, to be typed over. */
  public record SnippetField(int offset, int end) {}

  public static Snippet plain(String text) {
    return new Snippet(text, List.of());
  }

  /** Reads a pattern, whose fields stand between « and ». */
  static Snippet of(String pattern) {
    List<SnippetField> fields = new ArrayList<>();
    for (Matcher field = FIELD.matcher(pattern); field.find(); ) {
      int offset = field.start() - 2 * fields.size();
      fields.add(new SnippetField(offset, offset + field.group(1).length()));
    }
    return new Snippet(FIELD.matcher(pattern).replaceAll("$1"), List.copyOf(fields));
  }

  /** The same, with another line break, which may have an indent after it. */
  public Snippet withBreaks(String lineBreak) {
    IntUnaryOperator moved = offset -> text.substring(0, offset).replace("\n", lineBreak).length();
    return new Snippet(
        text.replace("\n", lineBreak),
        fields.stream()
            .map(f -> new SnippetField(moved.applyAsInt(f.offset), moved.applyAsInt(f.end)))
            .toList());
  }
}
