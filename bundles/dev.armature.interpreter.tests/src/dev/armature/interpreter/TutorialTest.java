package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.lang.syntax.ProgramFormatter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Types the tutorial's blocks into one file, as its reader does. */
class TutorialTest {
  /** The blocks whose marks match, one after the other. */
  private static String blocks(String marks) throws IOException {
    return Pattern.compile("```arm(?:" + marks + ")\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Programs.ROOT.resolve("docs/tutorial.md")))
        .results()
        .map(match -> match.group(1))
        .collect(Collectors.joining("\n"));
  }

  @Test
  void theFinishedProgramCarriesTheBlock() throws Exception {
    String program = blocks("| continued");
    assertEquals(List.of(), Programs.check(program).diagnostics());
    assertEquals(program, ProgramFormatter.format(program));
    assertTrue(
        Programs.run(program)
            .printed()
            .get(0)
            .startsWith("The block is at point(x: 150 mm, y: -80 mm"));
    assertFalse(Programs.codesAtLines(program.replace("zero: 165 deg", "zero: 60 deg")).isEmpty());
  }

  @Test
  void theFirstTaskHasTheTwoMistakesThatTheTextNames() throws Exception {
    List<Diagnostic> found = Programs.check(blocks("| continued| mistaken")).diagnostics();
    assertEquals(
        List.of("collision", "out-of-reach"),
        found.stream().map(each -> each.code().id()).toList());
    assertTrue(found.get(0).message().matches("Tool .* hits box 'fence'.*"), found::toString);
  }
}
