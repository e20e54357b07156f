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
import dev.armature.formats.Imported;
import dev.armature.formats.table.DhOptions;
import dev.armature.formats.table.DhTable;
import dev.armature.formats.urdf.Urdf;
import dev.armature.formats.urdf.UrdfOptions;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.Analysis;
import dev.armature.lang.edit.Notation;
import dev.armature.model.CompiledArm;
import dev.armature.runtime.check.CheckReport;
import dev.armature.runtime.check.Checker;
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

class ProposalTest {
  private static final Path ROOT = Path.of(System.getProperty("armature.root"));

  @TempDir Path folder;

  private Proposal.Request request(boolean limits) {
    return new Proposal.Request(folder.resolve("a.arm"), "A", limits, true, () -> false);
  }

  private void assertRuns(Proposal proposal) throws IOException {
    for (Map.Entry<Path, Path> copy : proposal.copies().entrySet()) {
      assertTrue(copy.getKey().startsWith(folder));
      Files.createDirectories(copy.getKey().getParent());
      Files.write(copy.getKey(), Files.readAllBytes(copy.getValue()));
    }
    Path file = Files.writeString(folder.resolve("a.arm"), proposal.text());
    CheckReport report = Checker.check(Analysis.of(file), () -> false);
    assertEquals(
        List.of(),
        report.diagnostics().stream().filter(Diagnostic::isError).toList(),
        proposal.text());
    assertEquals(1, report.tasks().size());
  }

  @ParameterizedTest
  @EnumSource
  void aNewArmIsTheSameInEveryNotationAndMoves(NewArm.Shape shape) throws IOException {
    for (int count : shape.takesCount() ? List.of(4) : List.of(0)) {
      double[] first = null;
      for (Notation notation : List.of(Notation.values()).subList(0, 4)) {
        Proposal proposal = Proposal.of(NewArm.text("A", notation, shape, count), request(false));
        assertRuns(proposal);
        Chain chain = CompiledArm.of(proposal.arm()).chain();
        double[] pose =
            chain.forward(JointVector.of(new Random(1).doubles(chain.size()).toArray())).toArray();
        first = first == null ? pose : first;
        assertArrayEquals(first, pose, 1e-9, proposal.text());
      }
    }
  }

  @Test
  void everyReferenceUrdfMovesAtOnce() throws IOException {
    Path shared = ROOT.resolve("../shared/urdf");
    assumeTrue(Files.isDirectory(shared), "the reference URDF files are absent");
    try (Stream<Path> files = Files.list(shared)) {
      for (Path urdf : files.filter(f -> f.toString().endsWith(".urdf")).toList()) {
        Imported imported = Urdf.read(urdf, UrdfOptions.NONE);
        Proposal proposal = Proposal.of(imported.arm(), imported.warnings(), request(true));
        assertRuns(proposal);
        assertEquals(
            urdf.toString().contains("anno"), !proposal.copies().isEmpty(), urdf.toString());
        assertFalse(proposal.text().contains("file: \"../"), "a mesh stayed outside");
      }
    }
  }

  @Test
  void aTableGetsLimitsOnlyIfAsked() throws IOException {
    var options = new DhOptions(DhTable.Convention.STANDARD, Unit.MILLIMETRE, Unit.DEGREE);
    DhTable table = DhTable.parse("d,a,alpha,theta\n100,0,90,0\n0,200,0,0\n", folder, options);
    assertRuns(Proposal.of(table, request(true)));
    Proposal bare = Proposal.of(table, request(false));
    assertFalse(bare.text().contains("limits") || bare.text().contains("task"));
    assertEquals(1, bare.warnings().size());
  }

  @Test
  void namesAreMadeLegalOrRefused() {
    assertEquals("my_arm", Proposal.nameFor("my-arm.urdf.xacro"));
    assertEquals("Arm6dof", Proposal.nameFor("6dof.csv"));
    assertThrows(
        InputException.class, () -> new Proposal.Request(folder, "a b", true, true, () -> false));
  }

  @Test
  void anExampleBringsAllThatItNeedsAndNoMore() throws IOException {
    Files.createDirectories(folder.resolve("arms"));
    Files.writeString(
        folder.resolve("one.arm"), "// Two\n// lines.\n\n// Not this.\nimport \"arms/a.arm\"");
    Files.writeString(folder.resolve("arms/a.arm"), "tool T { mesh(file: \"t.stl\") }");
    Files.writeString(folder.resolve("arms/t.stl"), "");
    Files.writeString(folder.resolve("arms/other.arm"), "");
    List<Example> examples = Example.in(folder);
    assertEquals(List.of(new Example(folder, folder.resolve("one.arm"), "Two lines.")), examples);
    assertEquals(
        Stream.of("one.arm", "arms/a.arm", "arms/t.stl").map(Path::of).toList(),
        examples.get(0).files());
  }
}
