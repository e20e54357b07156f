package dev.armature.lang.edit.starter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Unit;
import dev.armature.formats.ImportedArm;
import dev.armature.formats.table.DhOptions;
import dev.armature.formats.table.DhTable;
import dev.armature.formats.urdf.Urdf;
import dev.armature.formats.urdf.UrdfOptions;
import dev.armature.interpreter.check.CheckReport;
import dev.armature.interpreter.check.ProgramChecker;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.edit.JointNotation;
import dev.armature.model.CompiledArm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NewArmFileTest {
  private static final Path ROOT = Path.of(System.getProperty("armature.root"));

  @TempDir Path folder;

  private NewArmFile.NewArmRequest request(boolean limits) {
    return new NewArmFile.NewArmRequest(folder.resolve("a.arm"), "A", limits, true, () -> false);
  }

  private void assertRuns(NewArmFile newFile) throws IOException {
    for (Map.Entry<Path, Path> copy : newFile.copies().entrySet()) {
      assertTrue(copy.getKey().startsWith(folder));
      Files.createDirectories(copy.getKey().getParent());
      Files.write(copy.getKey(), Files.readAllBytes(copy.getValue()));
    }
    Path file = Files.writeString(folder.resolve("a.arm"), newFile.text());
    CheckReport report = ProgramChecker.check(ProgramAnalysis.of(file), () -> false);
    assertEquals(
        List.of(),
        report.diagnostics().stream().filter(Diagnostic::isError).toList(),
        newFile.text());
    assertEquals(1, report.tasks().size());
  }

  @ParameterizedTest
  @EnumSource
  void aNewArmIsTheSameInEveryNotationAndMoves(ArmTemplate.TemplateKind shape) throws IOException {
    for (int count : shape.takesCount() ? List.of(4) : List.of(0)) {
      double[] first = null;
      for (JointNotation notation : List.of(JointNotation.values()).subList(0, 4)) {
        NewArmFile newFile =
            NewArmFile.of(ArmTemplate.text("A", notation, shape, count), request(false));
        assertRuns(newFile);
        Chain chain = CompiledArm.of(newFile.arm()).chain();
        double[] pose =
            chain.forward(JointVector.of(new Random(1).doubles(chain.size()).toArray())).toArray();
        first = first == null ? pose : first;
        assertArrayEquals(first, pose, 1e-9, newFile.text());
      }
    }
  }

  @Test
  void everyReferenceUrdfMovesAtOnce() throws IOException {
    Path shared = ROOT.resolve("../shared/urdf");
    assumeTrue(Files.isDirectory(shared), "the reference URDF files are absent");
    try (Stream<Path> files = Files.list(shared)) {
      for (Path urdf : files.filter(f -> f.toString().endsWith(".urdf")).toList()) {
        ImportedArm imported = Urdf.read(urdf, UrdfOptions.NONE);
        NewArmFile newFile = NewArmFile.of(imported.arm(), imported.warnings(), request(true));
        assertRuns(newFile);
        assertEquals(
            urdf.toString().contains("anno"), !newFile.copies().isEmpty(), urdf.toString());
        assertFalse(newFile.text().contains("file: \"../"), "a mesh stayed outside");
      }
    }
  }

  @Test
  void aTableGetsLimitsOnlyIfAsked() throws IOException {
    var options = new DhOptions(DhTable.DhConvention.STANDARD, Unit.MILLIMETRE, Unit.DEGREE);
    DhTable table = DhTable.parse("d,a,alpha,theta\n100,0,90,0\n0,200,0,0\n", folder, options);
    assertRuns(NewArmFile.of(table, request(true)));
    NewArmFile bare = NewArmFile.of(table, request(false));
    assertFalse(bare.text().contains("limits") || bare.text().contains("task"));
    assertEquals(1, bare.warnings().size());
  }

  @Test
  void namesAreMadeLegalOrRefused() {
    assertEquals("my_arm", NewArmFile.nameFor("my-arm.urdf.xacro"));
    assertEquals("Arm6dof", NewArmFile.nameFor("6dof.csv"));
    assertThrows(
        InputException.class,
        () -> new NewArmFile.NewArmRequest(folder, "a b", true, true, () -> false));
  }

  @Test
  void anExampleBringsAllThatItNeedsAndNoMore() throws IOException {
    Files.createDirectories(folder.resolve("arms"));
    Files.writeString(
        folder.resolve("one.arm"), "// Two\n// lines.\n\n// Not this.\nimport \"arms/a.arm\"");
    Files.writeString(folder.resolve("arms/a.arm"), "tool T { mesh(file: \"t.stl\") }");
    Files.writeString(folder.resolve("arms/t.stl"), "");
    Files.writeString(folder.resolve("arms/other.arm"), "");
    List<BundledExample> examples = BundledExample.in(folder);
    assertEquals(
        List.of(new BundledExample(folder, folder.resolve("one.arm"), "Two lines.")), examples);
    assertEquals(
        Stream.of("one.arm", "arms/a.arm", "arms/t.stl").map(Path::of).toList(),
        examples.get(0).files());
  }
}
