package dev.armature.lang.ide.explain;

import static dev.armature.lang.ide.TestProject.HEAD;
import static dev.armature.lang.ide.TestProject.task;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.lang.ide.TestProject;
import dev.armature.lang.ide.text.SourceEdit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HoverTest {
  private TestProject project;

  @BeforeEach
  void create(@TempDir Path folder) {
    project = new TestProject(folder);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          mo|ve blue => Moves in joint space
          move blue with sp|eed: 5 % => A cap
          glide(|x: 1 mm/s) for 1 s => speed along x
          move blue with profile: scu|rve => limited jerk
          move blue with solver: ana|lytic => Closed form
          print 2 i|n => = 50.8 mm
          print hyp|ot(3 mm, 4 mm) => = 5 mm
          print blue.y| => = 150 mm
          print hei|ght => let height: Length
          move bl|ue => = pose(x: 260 mm, y: 150 mm, z: 80 mm, roll: 90 deg)
          move bl|ue => Anno can reach it in
          move off|set(blue, x: 1 m) => Anno cannot reach it
          move joi|nts(0, 120 deg, 0, 0, 0, 0) => the range of j2 ends at 115 deg
          move joi|nts(0, 0, 0, 0, 0, 0) => Anno is then at pose(x: 228.9 mm, z: 454 mm
          move blue with lock: j|3 => joint j3(a: 225 mm
          print wa|ll => = pose(x: 330 mm, y: -20 mm, z: 45 mm)
          let p: Po|se = blue => A position and an orientation
          move blue with ti|me: => How long the motion takes
          """)
  void explains(String statement, String expected) {
    String text = explain(task(statement));
    assertTrue(text.contains(expected), text);
  }

  @Test
  void explainsElementsAndTheirLabels() {
    assertTrue(
        explain("cell C { b|ox b(size: [1, 1, 1] m) }").startsWith("box(size, at, color, use)"));
    assertTrue(
        explain("arm A { limits(sp|eed: 1 rad/s) }").contains("The highest speed of a joint."));
  }

  @Test
  void explainsTheArgumentsOfAXacroFile(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("r.xacro"), "<robot><xacro:arg name='hand' default='true'/></robot>");
    String start = "import \"" + file.toString().replace('\\', '/') + "\"(";
    assertTrue(explain(start + "ha|nd: \"false\")").contains("Its default is 'true'."));
    assertTrue(explain(start + "ot|her: \"1\")").contains("An argument of the xacro file"));
    assertTrue(explain(start + "pack|ages: \".\")").contains("A folder to search"));
  }

  @Test
  void showsADeclarationsOwnComment() {
    assertEquals(
        "arm Anno\n\nA desk arm.\n\nDeclared in anno.arm.",
        explain(HEAD + "task T(arm: An|no) { }"));
    assertEquals(
        "let b: Number\n\nTwo lines.\n\n= 2",
        explain("// Not its own.\n\n// Two\n/* lines. */\nlet b| = 2"));
    assertEquals("let a: Number\n\nOf a.\n\n= 1", explain("let a| = 1 // Of a.\nlet b = 2"));
    assertEquals("let b: Number\n\n= 2", explain("let a = 1 // Of a.\nlet b| = 2"));
  }

  @Test
  void givesNoValueThatDependsOnTheRun() {
    assertEquals("let b: Length", explain(task("var a = 1 mm\nlet b = 2 * a\nprint b|")));
    assertEquals("let b: Pose", explain(task("let b = here()\nprint b|")));
    assertEquals("let b: Number", explain("sequence s(n: Number) { let b| = n }"));
    assertEquals("let b: a value", explain("let b| = b"));
  }

  @Test
  void judgesReachFromWhereTheBlocksArmStands() {
    String text =
        HEAD
            + "arm Far(from: Anno)\n"
            + "task T(arm: [Anno, Far], at: [pose(), pose(x: 3 m)]) { on Far { move bl|ue } }";
    assertTrue(explain(text).contains("Far cannot reach it"));
    assertFalse(explain(text).contains("Anno can"));
  }

  @Test
  void judgesReachWithTheToolInUse() {
    String tool = "tool Pole(at: pose(z: 2 m))\n";
    assertTrue(
        explain(tool + task("move bl|ue with tool: Pole"))
            .contains("Anno with Pole cannot reach it"));
    assertFalse(explain(task("print wa|ll")).contains("reach"));
  }

  @Test
  void stillExplainsWhenOtherLinesAreBroken() {
    assertTrue(explain(task("move nowhere\nmove pose(x: \nmove bl|ue")).contains("can reach it"));
  }

  @Test
  void timesEachMotionAndTheTask() {
    // A joint that goes 1 rad at 1 rad/s and 5 rad/s2 takes 1 s, and 0.2 s to speed up and slow
    // down.
    project.main(
        task(
            "repeat 2 {\n"
                + "    move joints(j1: 1 rad) // out\n"
                + "    move joints(j1: 0) with time: 2 s\n"
                + "  }"));
    String text = project.program().text();
    List<SourceEdit> shown =
        DurationHint.of(project.path("main.arm"), text, project.check()).stream()
            .map(hint -> SourceEdit.insert(hint.offset(), " <" + hint.text() + ">"))
            .toList();
    assertEquals(
        HEAD
            + """
            task Main(arm: Anno, cell: Bench) { <cycle time 6.4 s>
              repeat 2 {
                move joints(j1: 1 rad) <1.2 s, 2 times> // out
                move joints(j1: 0) with time: 2 s <2 s, 2 times>
              }
            }
            """,
        SourceEdit.apply(text, shown));
  }

  @Test
  void aDriversSettingHasItsOwnDocumentation() {
    String text =
        explain(TestProject.HEAD + "device D(arm: Anno, driver: \"lsc\", ser|vos: \"bus\")");
    assertTrue(
        text.contains("servos: \"pwm\" or \"bus\"") && text.contains("Default: \"pwm\"."), text);
  }

  private String explain(String marked) {
    project.main(marked);
    return HoverResult.at(project.program(), project.caret())
        .map(found -> found.info().plain())
        .orElse("");
  }
}
