package dev.armature.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.lang.ast.Variable;
import dev.armature.model.CompiledArm;
import dev.armature.model.ModelFiles;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Device;
import dev.armature.model.robot.RobotModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeclarationsTest {
  private static final String EVERYTHING =
      """
      arm A {
        dh standard {
          base(mass: 1 kg) { box(size: [1, 1, 1] cm) }
          joint j1(a: 1 m, range: -1 rad .. 1 rad) { link upper(mass: 2 kg) { capsule(radius: 1 cm, length: 1 m) } }
          joint j2(a: 1 m, follows: j1, ratio: -1)
          slider j3(speed: 1 m/s)
        }
        limits(speed: 1 rad/s, accel: 2 rad/s2, jerk: 3 rad/s3)
        limits(speed: 2 m/s)
        touch(upper, j3)
        tool jaws(at: point(z: 1 cm)) { gripper(time: 1 s) mesh(file: "jaws.stl", scale: 1 mm, use: visual) }
      }
      cell C {
        frame table(at: pose(z: 1 m))
        sphere ball(at: offset(table, z: 1 cm), radius: 1 cm, color: "#ff0000")
        part cube(size: [1, 1, 1] cm)
        plane
      }
      device Desk(arm: A, driver: "feetech", port: "/dev/ttyACM0", rate: 100 Hz, baud: 1000000) {
        servo j1(id: 2, zero: 187 deg, direction: -1)
      }
      """;

  @TempDir Path folder;

  /** One arm in four notations: it turns about z, then, reversed, about -y, and then slides. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "dh standard { joint a(d: 1 m, alpha: 90 deg) joint b(a: 2 m, alpha: -90 deg, direction:"
            + " -1) slider c }",
        "dh modified { joint a(d: 1 m) joint b(alpha: 90 deg, direction: -1) slider c(a: 2 m,"
            + " alpha: -90 deg) }",
        "screws { joint a(axis: [0, 0, 1]) joint b(axis: [0, 2, 0], through: [0, 5 m, 1 m]) slider"
            + " c(axis: [0, 0, 1]) tip(x: 2 m, z: 1 m) }",
        "chain { joint a joint b(origin: pose(z: 1 m), axis: [0, 1, 0]) fixed(origin: point(x: 2"
            + " m)) slider c }"
      })
  void everyNotationLeadsToTheSameArm(String notation) {
    Pose tip =
        chain(TestPrograms.analyseValid("arm A { " + notation + " }"))
            .forward(JointVector.of(0.3, 0.4, 0.5));

    double out = 2 * Math.cos(0.4) + 0.5 * Math.sin(0.4);
    var expected =
        new Vector3(
            out * Math.cos(0.3), out * Math.sin(0.3), 1 - 2 * Math.sin(0.4) + 0.5 * Math.cos(0.4));
    assertEquals(0, tip.position().distanceTo(expected), 1e-12);
    assertEquals(0, tip.rotation().rollPitchYaw().distanceTo(new Vector3(0, 0.4, 0.3)), 1e-12);
  }

  @Test
  void aJointsOwnLimitStandsUnlessItCameWithAnotherArm() {
    Chain own = chain(TestPrograms.analyseValid(EVERYTHING));
    Chain derived =
        chain(
            TestPrograms.analyseValid(
                "arm B(from: A) { limits(speed: 3 m/s) joint j1(accel: 9 rad/s2) }\n"
                    + EVERYTHING));

    assertEquals(new MotionLimits(1, 2, 3), own.joints().get(0).limits());
    assertEquals(1, own.joints().get(1).limits().speed());
    assertEquals(new MotionLimits(1, 9, 3), derived.joints().get(0).limits());
    assertEquals(3, derived.joints().get(1).limits().speed());
  }

  @Test
  void aModelSurvivesXmiAndCanBeImportedFromIt() throws IOException {
    RobotModel model = ProgramAnalysis.of(write("all.arm", EVERYTHING)).model();
    ModelFiles.save(model, folder.resolve("all.xmi"));

    ProgramAnalysis analysis =
        ProgramAnalysis.of(
            write(
                "user.arm",
                "import \"all.xmi\"\n"
                    + "let z = ball.z + C.table.z\n"
                    + "task T(arm: A, cell: C, tool: jaws) {}"));

    assertEquals(List.of(), analysis.diagnostics());
    assertTrue(EcoreUtil.equals(model, analysis.model()));
    Device desk = analysis.declared(Device.class).get(0);
    assertEquals(
        "baud=1000000",
        desk.getSettings().get(0).getName() + "=" + desk.getSettings().get(0).getValue());
    assertEquals(Math.toRadians(187), desk.getServos().get(0).getZero());
    assertTrue(desk.getServos().get(0).isReversed());
  }

  @Test
  void importsMayCircleAndPassNamesOn() throws IOException {
    write("lib/b.arm", "import \"../a.arm\"\nimport \"c.arm\"\nlet b = one + c");
    write("lib/c.arm", "import \"c.arm\"\nlet c = 2\nlet one = 100");
    ProgramAnalysis analysis =
        ProgramAnalysis.of(write("a.arm", "import \"lib/b.arm\"\nlet one = 1\nlet sum = b + c"));

    assertEquals(
        List.of("ambiguous-name"),
        analysis.diagnostics().stream().map(each -> each.code().id()).toList());
    write("lib/c.arm", "import \"c.arm\"\nlet c = 2");
    analysis = ProgramAnalysis.of(folder.resolve("a.arm"));
    assertEquals(3, analysis.files().size());
    var sum = analysis.files().get(0).declarations(Variable.class).get(1);
    assertEquals("5", analysis.declarations().valueOf(sum).show());
  }

  @Test
  void aUrdfFileBringsAnArmThatCanBeGivenLimits() throws IOException {
    write(
        "my robot.urdf",
        """
        <robot name="my robot"><link name="a"/><link name="b"/>
          <joint name="turn" type="continuous"><parent link="a"/><child link="b"/><limit velocity="2" effort="1"/></joint>
        </robot>\
        """);
    ProgramAnalysis analysis =
        ProgramAnalysis.of(
            write(
                "a.arm",
                "import \"my robot.urdf\"(tip: \"b\") as R\n"
                    + "arm Mine(from: R) { limits(accel: 4 rad/s2) }"));

    assertEquals(List.of(), analysis.diagnostics());
    assertEquals(MotionLimits.of(2, 4), chain(analysis).joints().get(0).limits());
    assertEquals(
        List.of(),
        ProgramAnalysis.of(write("b.arm", "import \"my robot.urdf\"\ntask T(arm: my_robot) {}"))
            .diagnostics());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          »import "missing.arm"¶task T(arm: A) {}                     | unreadable-file  | no such file
          »import "arms/anno"                                         | bad-import       | .arm, .xmi
          arm »A {}                                                   | incomplete-model | dh, screws, chain
          arm A { dh »craig { joint j } }                             | unknown-choice   | standard or modified
          arm A { dh standard { jiont »j } }                          | unknown-element  | Did you mean 'joint'?
          arm A { dh standard { »joint(a: 1 m) } }                    | missing-name     | needs a name
          arm A { dh standard { joint j¶joint »j } }                  | duplicate-name   | line 1
          arm A { dh standard { joint j(range: »-90 .. 90) } }        | missing-unit     | deg
          arm A { dh standard { slider j(range: »0 .. 90 deg) } }     | wrong-unit       | mm
          arm A { dh standard { joint j(range: »1 rad .. 0) } }       | bad-range        | lower end first
          arm A { dh standard { joint j(direction: »2) } }            | bad-value        | -1
          arm A { dh standard { joint j(offset: »2 deg) } }           | bad-mimic        | theta
          arm A { dh standard { joint j } limits(speed: »1 m/s) }     | wrong-unit       | fits no joint
          arm A { chain { joint »j(axis: [0, 0, 0]) } }               | bad-axis         | direction
          arm A { chain { joint j(axis: »[0, 1]) } }                  | bad-value        | 3 values
          arm A { »screws { joint j(axis: [0, 0, 1]) } }              | missing-argument | tip(
          cell C { box »b(size: [1 m, 0, 1 m]) }                      | bad-value        | above zero
          arm A { chain { joint j } } device D(arm: A, driver: "x") { servo »k } | unknown-joint | Use j
          cell A { frame f } cell B { frame f } let p = »f            | ambiguous-name   | A.f
          """)
  void aMistakeIsExplainedOnce(String text, String code, String phrase) {
    TestPrograms.assertOneError(text, code, phrase);
  }

  private static Chain chain(ProgramAnalysis analysis) {
    return CompiledArm.of(analysis.declared(Arm.class).get(0)).chain();
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }
}
