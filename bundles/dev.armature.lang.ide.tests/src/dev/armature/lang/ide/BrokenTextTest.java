package dev.armature.lang.ide;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ide.complete.CompletionResult;
import dev.armature.lang.ide.explain.HoverResult;
import dev.armature.lang.ide.fix.QuickFix;
import dev.armature.lang.ide.navigate.DefinitionLink;
import dev.armature.lang.ide.navigate.NameOccurrence;
import dev.armature.lang.ide.navigate.NameOccurrences;
import dev.armature.lang.ide.text.FoldRegion;
import dev.armature.lang.ide.text.OutlineEntry;
import dev.armature.lang.ide.text.SourceEdit;
import dev.armature.lang.ide.text.SourceRange;
import dev.armature.lang.ide.text.TypingAssist;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every service is asked about programs that are damaged at random, at the place of the damage. */
class BrokenTextTest {
  private static final int ROUNDS = Integer.getInteger("armature.rounds", 100);
  private static final List<String> NOISE =
      List.of(
          "{", "}", "(", ")", "[", "]", "\"", "/*", "//", ".", ",", ":", "=", "\n", "\r", " with ",
          " else ", "5", " mm/", "😀", "，", "task ", "import ", "@", "-", "");
  private static final String PROGRAM =
      TestProject.ARM.replace("Anno", "Own")
          + """
          tool Hand(at: pose(z: 9 mm)) { gripper(time: 1 s) }
          output valve
          device D(arm: Own, driver: "simulator") { servo j1(id: 1) }
          sequence ring(bell: Pose, gaps: [Length] = [1 mm]) {
            move bell via middle with lock: [j1], profile: cubic
            count rings
          }
          """
          + TestProject.task(
              """
              var n = 0 // passes
              for i in 1 .. 3 { n = n + i }
              with speed: 50 % { line offset(blue, z: height, frame: tool) }
              if Bench.wall.x > 1 mm { call ring(bell: red) } else if not true { set valve = true }
              glide(x: 2 mm/s) for 1 s
              wait until rings > 0 with timeout: 1 s else { print "late", joints_here().j2 }
              """);

  @Test
  void noServiceFailsOrPointsOutsideTheText(@TempDir Path folder) {
    var project = new TestProject(folder);
    var random = new Random(5);
    for (int round = 0; round < ROUNDS; round++) {
      int at = random.nextInt(PROGRAM.length());
      int end =
          random.nextInt(4) == 0
              ? PROGRAM.length()
              : Math.min(PROGRAM.length(), at + random.nextInt(3) * random.nextInt(12));
      String marked =
          PROGRAM.substring(0, at)
              + NOISE.get(random.nextInt(NOISE.size()))
              + "|"
              + PROGRAM.substring(end);
      project.main(marked);
      assertDoesNotThrow(
          () -> callEveryService(project.program(), project.caret()),
          () -> marked.substring(Math.max(0, at - 60), Math.min(marked.length(), at + 60)));
    }
  }

  private static void callEveryService(ProgramText program, int caret) {
    String text = program.text();
    CompletionResult completion = CompletionResult.at(program, caret);
    assertTrue(
        completion.offset() <= caret
            && caret <= completion.end()
            && completion.end() <= text.length());
    for (int near : List.of(Math.max(0, caret - 4), caret, Math.min(text.length(), caret + 4))) {
      HoverResult.at(program, near)
          .ifPresent(found -> assertTrue(found.offset() <= near && near <= found.end()));
      DefinitionLink.at(program, near).ifPresent(link -> assertTrue(link.source().touches(near)));
    }
    for (NameOccurrence occurrence : new NameOccurrences(program).all()) {
      SourceRange range = occurrence.range();
      assertEquals(
          occurrence.name(),
          program.sources().text(range.file()).substring(range.offset(), range.end()));
    }
    OutlineEntry.of(program.tree()).forEach(item -> assertTrue(item.nameEnd() <= item.end()));
    FoldRegion.of(program.tree())
        .forEach(fold -> assertTrue(fold.lastLine() < program.tree().lines().count()));
    SourceEdit.apply(text, List.of(TypingAssist.newline(program.tree(), caret, caret).edit()));
    SourceEdit.apply(text, List.of(TypingAssist.closingBrace(program.tree(), caret, caret).edit()));
    for (Diagnostic found : ProgramAnalysis.of(program.path()).diagnostics()) {
      int offset = program.tree().lines().offset(found.location());
      QuickFix.all(program, found.code(), offset, offset + found.location().length())
          .forEach(fix -> assertNotEquals(text, SourceEdit.apply(text, fix.edits().get())));
    }
  }
}
