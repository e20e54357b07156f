package dev.armature.lang.ide.fix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.interpreter.check.CheckReport;
import dev.armature.lang.ide.TestProject;
import dev.armature.lang.ide.text.SourceEdit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AssumedLimitsFixTest {
  private static final String TASK = "task T(arm: R) {\n  |move joints(50 deg, -80 deg)\n}\n";
  private static final String URDF =
      """
      <robot name="R"><link name="a"/><link name="b"/><link name="c"/>
        <joint name="hip" type="revolute"><parent link="a"/><child link="b"/><axis xyz="0 0 1"/>
          <limit lower="-2" upper="2" effort="1" velocity="0.5"/></joint>
        <joint name="arm-2" type="revolute"><parent link="b"/><child link="c"/><origin xyz="0.3 0 0"/>
          <axis xyz="0 0 1"/><limit lower="-2" upper="2" effort="1" velocity="0"/></joint>
      </robot>
      """;

  @TempDir Path folder;

  /**
   * Applies the one fix, and requires that the warning goes and the task takes as long as before.
   */
  private String fixed(TestProject project, String file) throws IOException {
    CheckReport before = project.check();
    assertEquals(
        List.of(DiagnosticCode.ASSUMED_LIMITS),
        before.diagnostics().stream().map(Diagnostic::code).toList());
    List<QuickFix> fixes =
        QuickFix.all(
            project.program(), DiagnosticCode.ASSUMED_LIMITS, project.caret(), project.caret());
    assertEquals(1, fixes.size());
    Path path = fixes.get(0).fileIn(project.program());
    assertEquals(project.path(file), path);
    String text = SourceEdit.apply(Files.readString(path), fixes.get(0).edits().get());
    Files.writeString(path, text);

    CheckReport after = project.check();
    assertEquals(List.of(), after.diagnostics(), text);
    assertEquals(before.tasks().get(0).duration(), after.tasks().get(0).duration());
    return text;
  }

  @Test
  void anArmOfAnotherFileGetsItsLimitsThere() throws IOException {
    String arm =
        "arm R {\r\n"
            + "  dh standard { joint j1(a: 1 m, speed: 20 deg/s) joint j2(a: 1 m) } // two\r\n"
            + "%s}\r\n";
    var project =
        new TestProject(folder).write("r.arm", arm.formatted("")).main("import \"r.arm\"\n" + TASK);

    assertEquals(
        arm.formatted("  limits(speed: 60 deg/s, accel: 120 deg/s2)\r\n"), fixed(project, "r.arm"));
  }

  @Test
  void anImportedArmIsDerivedUnderItsOldNameAndKeepsItsOwnLimits() throws IOException {
    for (String alias : List.of("", " as R")) {
      var project =
          new TestProject(folder)
              .write("r.urdf", URDF.replace("arm-2", "knee"))
              .main("import \"r.urdf\"" + alias + " // ours\n" + TASK);

      assertEquals(
          "import \"r.urdf\" as ImportedR // ours\n"
              + TASK.replace("|", "")
              + "\n"
              + "arm R(from: ImportedR) {\n"
              + "  joint knee(speed: 60 deg/s)\n"
              + "  limits(accel: 120 deg/s2)\n"
              + "}\n",
          fixed(project, "main.arm"));
    }
  }

  @Test
  void jointsWhoseNamesAreNoIdentifiersShareOneElement() throws IOException {
    String text =
        fixed(
            new TestProject(folder)
                .write("r.urdf", URDF.replace("0.5", "0"))
                .main("import \"r.urdf\"\n" + TASK),
            "main.arm");

    assertTrue(text.endsWith("{\n  limits(speed: 60 deg/s, accel: 120 deg/s2)\n}\n"), text);
  }

  @Test
  void aDerivedArmsOwnJointGetsOneMoreArgument() throws IOException {
    String arm =
        "import \"r.urdf\" as Raw\n"
            + "arm R(from: Raw) {\n"
            + "  joint knee(range: -90 deg .. 0 deg%s)\n"
            + "  limits(accel: 9 rad/s2)\n"
            + "}\n";
    var project =
        new TestProject(folder)
            .write("r.urdf", URDF.replace("arm-2", "knee"))
            .main(arm.formatted("") + TASK);

    assertEquals(
        arm.formatted(", speed: 60 deg/s") + TASK.replace("|", ""), fixed(project, "main.arm"));
  }

  @Test
  void slidersGetTheirOwnUnits() throws IOException {
    String arm =
        "arm R {\n"
            + "  dh standard { slider s joint j(a: 1 m) }\n"
            + "%s}\n"
            + "task T(arm: R) { |move joints(0.3 m, 1 rad) }";

    assertEquals(
        arm.formatted(
                "  limits(speed: 60 deg/s, accel: 120 deg/s2)\n"
                    + "  limits(speed: 100 mm/s, accel: 200 mm/s2)\n")
            .replace("|", ""),
        fixed(new TestProject(folder).main(arm.formatted("")), "main.arm"));
  }
}
