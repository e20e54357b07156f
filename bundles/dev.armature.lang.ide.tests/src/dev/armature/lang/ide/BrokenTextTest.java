package dev.armature.lang.ide;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.lang.Analysis;
import dev.armature.lang.ide.complete.Completion;
import dev.armature.lang.ide.explain.Explanation;
import dev.armature.lang.ide.fix.Fix;
import dev.armature.lang.ide.navigate.Link;
import dev.armature.lang.ide.navigate.Mention;
import dev.armature.lang.ide.navigate.Mentions;
import dev.armature.lang.ide.text.Edit;
import dev.armature.lang.ide.text.Fold;
import dev.armature.lang.ide.text.Outline;
import dev.armature.lang.ide.text.Span;
import dev.armature.lang.ide.text.Typing;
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
      Project.ARM.replace("Anno", "Own")
          + """
          tool Hand(at: pose(z: 9 mm)) { gripper(time: 1 s) }
          output valve
          device D(arm: Own, driver: "simulator") { servo j1(id: 1) }
          sequence ring(bell: Pose, gaps: [Length] = [1 mm]) {
            move bell via middle with lock: [j1], profile: cubic
            count rings
          }
          """
          + Project.task(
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
    var project = new Project(folder);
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
          () -> ask(project.program(), project.caret()),
          () -> marked.substring(Math.max(0, at - 60), Math.min(marked.length(), at + 60)));
    }
  }

  private static void ask(ProgramText program, int caret) {
    String text = program.text();
    Completion completion = Completion.at(program, caret);
    assertTrue(
        completion.offset() <= caret
            && caret <= completion.end()
            && completion.end() <= text.length());
    for (int near : List.of(Math.max(0, caret - 4), caret, Math.min(text.length(), caret + 4))) {
      Explanation.at(program, near)
          .ifPresent(found -> assertTrue(found.offset() <= near && near <= found.end()));
      Link.at(program, near).ifPresent(link -> assertTrue(link.source().touches(near)));
    }
    for (Mention mention : new Mentions(program).all()) {
      Span span = mention.span();
      assertEquals(
          mention.name(), program.sources().text(span.file()).substring(span.offset(), span.end()));
    }
    Outline.of(program.syntax()).forEach(item -> assertTrue(item.nameEnd() <= item.end()));
    Fold.of(program.syntax())
        .forEach(fold -> assertTrue(fold.lastLine() < program.syntax().lines().count()));
    Edit.apply(text, List.of(Typing.newline(program.syntax(), caret, caret).edit()));
    Edit.apply(text, List.of(Typing.closingBrace(program.syntax(), caret, caret).edit()));
    for (Diagnostic found : Analysis.of(program.path()).diagnostics()) {
      int offset = program.syntax().lines().offset(found.location());
      Fix.all(program, found.code(), offset, offset + found.location().length())
          .forEach(fix -> assertNotEquals(text, Edit.apply(text, fix.edits().get())));
    }
  }
}
