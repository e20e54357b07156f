package dev.armature.lang.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic.Severity;
import dev.armature.lang.Analysis;
import dev.armature.model.robot.JointType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArmFileTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("armature.root"), "examples");
  private static final String DH =
      """
      let upper = 225 mm
      arm A {
        dh standard {
          // the waist
          joint j1(d:   284 mm, /* measured */ alpha: 90 deg) // turns
          joint j2(a: upper + 5 mm, range: -90 deg .. 90 deg)
          slider s
        }
        limits(speed: 1 rad/s, accel: 5 rad/s2) // from the data sheet
        limits(speed: 100 mm/s, accel: 1 m/s2)
      }
      arm B(from: A)
      """;
  private static final String CHAIN =
      """
      let wrist = pose(z: 70 mm, yaw: 90 deg)
      arm A {
        chain {
          joint j1(origin: [1 mm, 2 mm, 3 mm])
          joint j2(origin: point(z: 100 mm), axis: [0, 1, 0])
          joint j3(origin: wrist)
          joint j4(
            axis: [1, 0, 0], // along the forearm
            range: -1 rad .. 1 rad
          )
        }
      }
      """;

  private static ArmFile file(String text) {
    return new ArmFile(EXAMPLES.resolve("test.arm"), text, any -> Optional.empty());
  }

  private static String apply(String text, String arm, Change change) throws Refusal {
    return file(text).apply(arm, change).text();
  }

  private static String enter(String text, Place place, Field field, String entry) throws Refusal {
    return apply(text, "A", new Change.Enter(place, field, entry));
  }

  private static Content content(String text, String arm, Place place, Field field) {
    return file(text).sheet(arm).cell(place, field).orElseThrow().content();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | D     | 300       | 284 mm               | 300 mm
          0 | D     | 0.3 m     | 284 mm               | 0.3 m
          0 | D     | upper * 2 | 284 mm               | upper * 2
          0 | D     | 100 + 20  | 284 mm               | (100 + 20) mm
          0 | D     | ''        | 'd:   284 mm, '      | ''
          0 | ALPHA | ''        | ', /* measured */ alpha: 90 deg' | ' /* measured */ '
          0 | RANGE | ±170      | alpha: 90 deg        | alpha: 90 deg, range: -170 deg .. 170 deg
          0 | NAME  | waist     | j1                   | waist
          1 | ALPHA | -90       | 5 mm,                | 5 mm, alpha: -90 deg,
          1 | RANGE | -45..1 rad| -90 deg .. 90 deg    | -45 deg .. 1 rad
          1 | SPEED | 30        | .. 90 deg            | .. 90 deg, speed: 30 deg/s
          2 | RANGE | 0 .. 400  | slider s             | slider s(range: 0 mm .. 400 mm)
          """)
  void anEntryChangesOnlyItsValue(int joint, Field field, String entry, String old, String now)
      throws Refusal {
    for (String text : List.of(DH, DH.replace("\n", "\r\n"))) {
      assertEquals(text.replace(old, now), enter(text, Place.joint(joint), field, entry));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | Y    | 20     | 2 mm               | 20 mm
          0 | YAW  | 90     | [1 mm, 2 mm, 3 mm] | pose(x: 1 mm, y: 2 mm, z: 3 mm, yaw: 90 deg)
          1 | X    | 5      | point(z            | point(x: 5 mm, z
          1 | ROLL | 5      | point(z: 100 mm)   | pose(z: 100 mm, roll: 5 deg)
          1 | Z    | ''     | 'origin: point(z: 100 mm), ' | ''
          1 | AXIS | 0 0 -1 | [0, 1, 0]          | [0, 0, -1]
          3 | AXIS | ''     | 'axis: [1, 0, 0], ' | ''
          """)
  void originsAreEditedByCoordinate(int joint, Field field, String entry, String old, String now)
      throws Refusal {
    assertEquals(CHAIN.replace(old, now), enter(CHAIN, Place.joint(joint), field, entry));
  }

  @Test
  void argumentsOnLinesOfTheirOwnStaySo() throws Refusal {
    assertEquals(
        CHAIN.replace("      range:", "      direction: -1,\n      range:"),
        enter(CHAIN, Place.joint(3), Field.DIRECTION, "-1"));
  }

  @Test
  void cellsShowWhatIsWrittenOrInherited() {
    assertEquals(Content.own("upper + 5 mm"), content(DH, "A", Place.joint(1), Field.A));
    assertEquals("100 mm/s", content(DH, "A", Place.joint(2), Field.SPEED).text());
    assertEquals(Content.State.INHERITED, content(DH, "B", Place.joint(1), Field.RANGE).state());
    assertEquals("284 mm", content(DH, "B", Place.joint(0), Field.D).text());
    assertFalse(content(DH, "B", Place.joint(0), Field.D).isEditable());
    assertEquals("90 deg", content(CHAIN, "A", Place.joint(2), Field.YAW).text());
    assertFalse(content(CHAIN, "A", Place.joint(2), Field.YAW).isEditable());
  }

  @Test
  void aDerivedArmGetsOverrides() throws Refusal {
    String changed = apply(DH, "B", new Change.Enter(Place.joint(1), Field.RANGE, "-10 .. 10"));
    assertEquals(
        DH.replace("(from: A)", "(from: A) {\n  joint j2(range: -10 deg .. 10 deg)\n}"), changed);
    assertEquals(DH, apply(changed, "B", new Change.Enter(Place.joint(1), Field.RANGE, "")));
    assertThrows(
        Refusal.class, () -> apply(DH, "B", new Change.Enter(Place.joint(0), Field.D, "1")));
    assertThrows(Refusal.class, () -> apply(DH, "B", new Change.Remove(Place.joint(0))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "90 deg",
        "1,5",
        "1 mm, a: 2 mm",
        "1 mm) joint x(",
        "1 mm // c",
        "uper",
        "1e99",
        "5 mm,",
        "\"",
        "1]+[2"
      })
  void aBadEntryIsRefused(String entry) {
    assertThrows(Refusal.class, () -> enter(DH, Place.joint(0), Field.D, entry));
  }

  @Test
  void rulesOfTheModelAndOtherDeclarationsAreKept() {
    assertThrows(Refusal.class, () -> enter(DH, Place.joint(1), Field.RANGE, "90 .. -90"));
    assertThrows(Refusal.class, () -> enter(DH, Place.joint(1), Field.NAME, "j1"));
    assertThrows(Refusal.class, () -> enter(DH, Place.joint(1), Field.NAME, "a b"));
    assertThrows(Refusal.class, () -> enter(DH, Place.ALL_JOINTS, Field.SPEED, "5 mm/s"));
    String used = DH.replace("(from: A)", "(from: A) { joint j2(speed: 1 deg/s) }");
    Refusal refusal =
        assertThrows(Refusal.class, () -> apply(used, "A", new Change.Remove(Place.joint(1))));
    assertTrue(
        refusal.getMessage().startsWith("That would break test.arm:11"), refusal.getMessage());
  }

  @Test
  void anErrorInTheTextStandsAtItsCellAndCanBeCorrectedThere() throws Refusal {
    String broken = DH.replace("284 mm", "284 deg").replace("-90 deg .. 90 deg", "9 deg .. 1 deg");
    Sheet sheet = file(broken).sheet("A");
    assertEquals(sheet.cell(Place.joint(0), Field.D).orElseThrow(), sheet.problems().get(0).cell());
    assertNull(sheet.model());
    assertThrows(Refusal.class, () -> enter(broken, Place.joint(0), Field.D, "3 s"));
    sheet = file(enter(broken, Place.joint(0), Field.D, "284")).sheet("A");
    assertEquals(Field.RANGE, sheet.problems().get(0).cell().field());
  }

  @Test
  void onlyASyntaxErrorStopsEditing() {
    assertNotNull(file(DH + "task T(arm: A) { move nowhere }").sheet("A").model());
    String broken = DH.replace("slider s", "slider s(d: )");
    assertEquals("", file(broken).sheet("A").arm());
    assertThrows(Refusal.class, () -> enter(broken, Place.joint(0), Field.D, "1"));
    assertEquals("A", file("arm A(from: B)\narm B(from: A)").sheet("A").arm());
  }

  @Test
  void anErrorInATaskLetsNoBadEntryThrough() throws Refusal {
    String text = DH + "task T(arm: A) { move nowhere }";
    assertThrows(Refusal.class, () -> enter(text, Place.joint(1), Field.RANGE, "90 .. -90"));
    assertThrows(Refusal.class, () -> enter(text, Place.link(1), Field.MASS, "-1"));
    assertThrows(Refusal.class, () -> enter(text, Place.joint(1), Field.NAME, "j1"));
    assertEquals(text.replace("284", "300"), enter(text, Place.joint(0), Field.D, "300"));
  }

  @Test
  void jointsMoveWithTheirComments() throws Refusal {
    List<String> lines = DH.lines().toList();
    String first = lines.get(3) + "\n" + lines.get(4) + "\n";
    String second = lines.get(5) + "\n";
    assertEquals(
        DH.replace(first + second, second + first), apply(DH, "A", new Change.SwapJoints(0)));
  }

  @Test
  void theLastSliderTakesItsLimitsWithIt() throws Refusal {
    String without = DH.replace("  limits(speed: 100 mm/s, accel: 1 m/s2)\n", "");
    assertEquals(
        without.replace("    slider s\n", ""), apply(DH, "A", new Change.Remove(Place.joint(2))));
    assertEquals(
        without.replace("slider s", "joint s"), enter(DH, Place.joint(2), Field.KIND, "joint"));
  }

  @Test
  void bodiesAreWrittenWhenTheyAreNeededAndRemovedWhenEmpty() throws Refusal {
    String heavy = enter(DH, Place.link(0), Field.MASS, "2");
    assertEquals(DH.replace(") // turns", ") { // turns\n      link(mass: 2 kg)\n    }"), heavy);
    assertEquals(DH, enter(heavy, Place.link(0), Field.MASS, ""));
    String shaped = apply(DH, "A", new Change.AddShape(Place.BASE, "sphere", ""));
    assertEquals(
        DH.replace(
            "standard {\n", "standard {\n    base() {\n      sphere(radius: 25 mm)\n    }\n"),
        shaped);
    assertEquals(DH, apply(shaped, "A", new Change.Remove(Place.BASE.shape(0))));
    String tooled = enter(apply(DH, "A", new Change.AddTool()), Place.TOOL, Field.GRIPPER, "yes");
    assertEquals(0.5, file(tooled).sheet("A").model().getTool().getGripper().getTime());
    assertEquals(DH, apply(tooled, "A", new Change.Remove(Place.TOOL)));
  }

  @Test
  void theArmOfATaskIsFoundInItsOwnFile() throws Exception {
    Path bells = EXAMPLES.resolve("bells.arm").toRealPath();
    var anno = new ArmAddress(bells.resolveSibling("arms/anno.arm"), "Anno");
    int inTask = Files.readString(bells).indexOf("count rings\n  repeat");
    assertEquals(Optional.of(anno), ArmAddress.at(Analysis.of(bells), inTask));
    assertEquals(Optional.of(anno), ArmAddress.at(Analysis.of(bells), 0));
    Analysis two = Analysis.of(bells, any -> Optional.of(DH));
    assertEquals("B", ArmAddress.at(two, DH.indexOf("from:")).orElseThrow().arm());
  }

  /**
   * Whatever is done, in whatever layout, the file stays sound and a cell shows what was entered.
   */
  @Test
  void randomChangesKeepTheFileSound() throws Exception {
    var random = new Random(5);
    int made = 0;
    for (String start :
        List.of(
            DH,
            CHAIN,
            "arm A { dh modified { joint a(d: 1 mm) joint b(a: 2 mm) } }",
            Files.readString(EXAMPLES.resolve("arms/screw-arm.arm")).replace("ScrewArm", "A"))) {
      ArmFile file = file(start);
      for (int step = 0; step < 40; step++) {
        Change change = randomChange(file.sheet("A"), random);
        try {
          file = file.apply("A", change);
          made++;
        } catch (Refusal refusal) {
          assertFalse(
              refusal.getMessage().matches("(?i).*(expected|syntax).*"), change + file.text());
          continue;
        }
        Sheet sheet = file.sheet("A");
        assertTrue(sheet.problems().stream().noneMatch(p -> p.severity() == Severity.ERROR));
        if (change instanceof Change.Enter enter && enter.entry().equals("7")) {
          String shown = sheet.cell(enter.place(), enter.field()).orElseThrow().content().text();
          assertTrue(shown.startsWith("7"), change + file.text());
        }
      }
    }
    assertTrue(made > 110, "only " + made + " of 160 changes were made");
  }

  static Change randomChange(Sheet sheet, Random random) {
    int joints = sheet.grid(Grid.Topic.JOINTS).rows().size();
    List<Grid.Cell> cells =
        Sheet.cells(sheet.grids()).filter(c -> c.content().isEditable()).toList();
    Grid.Cell cell = cells.get(random.nextInt(cells.size()));
    String entry =
        switch (cell.field()) {
          case NAME -> "n" + random.nextInt(1000);
          case RANGE -> "-7 .. 7";
          case COLOR -> "#102030";
          case DIRECTION -> "-1";
          case FOLLOWS -> "j1";
          default -> cell.field().items() > 0 ? "7 ".repeat(cell.field().items()) : "7";
        };
    if (!cell.choices().isEmpty()) {
      entry = cell.choices().get(random.nextInt(cell.choices().size()));
    }
    return switch (random.nextInt(14)) {
      case 0 -> new Change.AddJoint(random.nextInt(joints + 1), JointType.get(random.nextInt(3)));
      case 1 -> new Change.SwapJoints(random.nextInt(joints));
      case 2 -> new Change.Remove(cell.place());
      case 3 ->
          new Change.AddShape(
              Place.link(random.nextInt(joints)),
              Change.AddShape.KINDS.get(random.nextInt(5)),
              "a.stl");
      case 4 -> new Change.AddTool();
      case 5, 6 -> new Change.Enter(cell.place(), cell.field(), "");
      default -> new Change.Enter(cell.place(), cell.field(), entry);
    };
  }
}
