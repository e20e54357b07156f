package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.lang.syntax.ProgramFormatter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every block of the README and the manual that is marked as a program is a good one. */
class ManualTest {
  private static final Pattern SAMPLE = Pattern.compile("```arm\n(.*?)```", Pattern.DOTALL);

  static List<String> samples() throws IOException {
    List<String> samples = new ArrayList<>();
    try (Stream<Path> docs = Files.walk(Programs.ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(docs, Stream.of(Programs.ROOT.resolve("README.md"))).sorted().toList()) {
        if (page.toString().endsWith(".md")) {
          SAMPLE
              .matcher(Files.readString(page))
              .results()
              .forEach(match -> samples.add(match.group(1)));
        }
      }
    }
    return samples;
  }

  @ParameterizedTest(name = "sample {index}")
  @MethodSource("samples")
  void hasNothingToReport(String sample) {
    assertEquals(List.of(), Programs.withoutVisionNote(Programs.check(sample)), sample);
    assertEquals(sample, ProgramFormatter.format(sample));
  }
}
