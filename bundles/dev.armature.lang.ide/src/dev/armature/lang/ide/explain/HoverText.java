package dev.armature.lang.ide.explain;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An explanation. It is plain text that may come from the user's files, never markup.
 *
 * @param heading a line of code
 */
public record HoverText(String heading, List<String> paragraphs) {
  /** Paragraphs that are empty are left out. */
  public static HoverText of(String heading, String... paragraphs) {
    return new HoverText(heading, List.of()).plus(List.of(paragraphs));
  }

  public HoverText plus(List<String> more) {
    return new HoverText(
        heading,
        Stream.concat(paragraphs.stream(), more.stream().filter(text -> !text.isBlank())).toList());
  }

  public String plain() {
    return Stream.concat(Stream.of(heading), paragraphs.stream())
        .collect(Collectors.joining("\n\n"));
  }
}
