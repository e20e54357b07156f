package dev.armature.lang.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.lang.Analysis;
import dev.armature.model.ModelFiles;
import dev.armature.model.robot.Joint;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelDraftTest {
  private static final String TEXT =
      """
      arm A {
        chain {
          joint j1(origin: pose(z: 100 mm), range: -1 rad .. 1 rad)
          joint j2(origin: pose(z: 200 mm), axis: [0, 1, 0])
        }
      }
      device D(arm: A, driver: "simulator") { servo j2(id: 1) }
      """;

  @TempDir Path folder;
  private Path file;
  private ModelDraft draft;

  @BeforeEach
  void store() {
    file = folder.resolve("a.xmi");
    ModelFiles.save(Analysis.of(folder.resolve("a.arm"), any -> Optional.of(TEXT)).model(), file);
    draft = new ModelDraft(file);
  }

  private void enter(Place place, Field field, String entry) throws Refusal {
    draft.apply("A", new Change.Enter(place, field, entry));
  }

  @Test
  void entriesAreStoredInSiAndUntouchedNumbersKeepTheirDigits() throws Refusal {
    enter(Place.joint(0), Field.Z, "250");
    enter(Place.joint(0), Field.RANGE, "-57.29578 deg .. 180");
    enter(Place.ALL_JOINTS, Field.SPEED, "2 * 1 rad/s");
    assertTrue(draft.isDirty());
    draft.save(file);
    assertFalse(draft.isDirty());
    Joint joint = ModelFiles.load(file).getArms().get(0).getJoints().get(0);
    assertEquals(0.25, joint.getOrigin().getZ());
    assertEquals(-1, joint.getRange().getLower());
    assertEquals(Math.PI, joint.getRange().getUpper());
    assertEquals(2, joint.getLimits().getSpeed());
  }

  @Test
  void aProgramLeadsToItsImportedModelAndMayDeriveFromIt() throws Refusal {
    String text = "import \"a.xmi\"\ntask T(arm: A) { wait 1 s }\narm B(from: A)";
    Path program = folder.resolve("p.arm");
    Analysis analysis = Analysis.of(program, any -> Optional.of(text));
    assertEquals(
        Optional.of(new ArmAddress(file, "A")), ArmAddress.at(analysis, text.indexOf("wait")));
    var derived = new ArmFile(program, text, any -> Optional.empty());
    assertEquals(
        "200 mm", derived.sheet("B").cell(Place.joint(1), Field.Z).orElseThrow().content().text());
    assertEquals(
        text + " {\n  limits(accel: 9 deg/s2)\n}",
        derived.apply("B", new Change.Enter(Place.ALL_JOINTS, Field.ACCEL, "9")).text());
  }

  @Test
  void aRefusedChangeLeavesNoTrace() {
    assertThrows(Refusal.class, () -> enter(Place.link(0), Field.MASS, "-1"));
    assertThrows(Refusal.class, () -> enter(Place.joint(0), Field.Z, "3 deg"));
    assertThrows(Refusal.class, () -> enter(Place.joint(0), Field.AXIS, "0 0 0"));
    assertThrows(Refusal.class, () -> enter(Place.joint(1), Field.KIND, "fixed"));
    assertThrows(Refusal.class, () -> draft.apply("A", new Change.Remove(Place.joint(1))));
    assertFalse(draft.isDirty());
  }

  @Test
  void randomChangesCanBeSavedAndAllUndone() {
    var random = new Random(7);
    Deque<Runnable> undos = new ArrayDeque<>();
    for (int step = 0; step < 300; step++) {
      Sheet before = draft.sheet("A");
      try {
        undos.push(draft.apply("A", ArmFileTest.randomChange(before, random)));
      } catch (Refusal refusal) {
        assertEquals(before.grids(), draft.sheet("A").grids());
      }
    }
    assertTrue(undos.size() > 200, "only " + undos.size() + " of 300 changes were made");
    Sheet changed = draft.sheet("A");
    undos.forEach(Runnable::run);
    assertFalse(draft.isDirty());
    undos.descendingIterator().forEachRemaining(Runnable::run);
    draft.save(file);
    assertEquals(changed.grids(), new ModelDraft(file).sheet("A").grids());
  }
}
