package dev.armature.lang.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Unit;
import dev.armature.formats.table.DhOptions;
import dev.armature.formats.table.DhTable;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.Mesh;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArmSourceWriterTest {
  private static final Path FILE = Path.of("project", "arms", "demo.arm").toAbsolutePath();

  /** One of everything that an arm can have. */
  private static final String CHAIN =
      """
      arm Demo {
        chain {
          base foot {
            mesh(file: "package://demo/base.stl", scale: [0.001, 0.001, 0.001], use: collision)
          }
          joint shoulder(origin: pose(z: 89.159 mm), range: -360 deg .. 360 deg, accel: 5 rad/s2,
              jerk: 50 rad/s3) {
            link upper(mass: 3.7 kg, center: [0 mm, 0 mm, 10 mm],
                inertia: [0.01 kg*m2, 0.02 kg*m2, 0.007 kg*m2, 0 kg*m2, -1e-9 kg*m2, 0 kg*m2]) {
              cylinder(radius: 60 mm, length: 150 mm, at: pose(z: 10 mm), use: visual, color: "#8899aa")
              box(size: [10 mm, 20 mm, 30 mm])
            }
          }
          slider lift(origin: pose(x: 1 mm, roll: 1.5708 rad), range: 0 mm .. 400 mm, speed: 200 mm/s)
          joint elbow(origin: pose(x: 228.9 mm), axis: [0, -1, 0], follows: shoulder, ratio: -1,
              offset: 10 deg)
          fixed(origin: pose(z: 10 mm))
          tip(z: 20 mm, yaw: 90 deg)
        }
        limits(speed: 180 deg/s)
        links(radius: 25 mm)
        touch(foot, upper)
        tool pen(at: pose(z: 100 mm), mass: 20 g) {
          capsule(radius: 4 mm, length: 100 mm, at: pose(z: 50 mm))
          gripper(time: 0.5 s, reach: 10 mm)
        }
      }
      """;

  private static Arm completeArm() {
    return ProgramAnalysis.of(FILE, path -> Optional.of(CHAIN)).declared(Arm.class).get(0);
  }

  @Test
  void writesAChainAsItWasRead() {
    Arm arm = completeArm();
    ((Mesh) arm.getBase().getShapes().get(0)).setFile("package://demo/base.stl");
    assertEquals(CHAIN, ArmSourceWriter.of(arm, FILE));
  }

  @Test
  void writesATable() {
    String table =
        """
        modified DH
        alpha, a, d, theta, range, speed
        0, 0, 284, q1, ±180, 60
        90, 225, 0, 90 - q2, -40 .. 220, 60
        0, 0, d3 + 5, 0, 0 .. 400, 200
        -90, 0, 0, 0
        """;
    var options = new DhOptions(null, Unit.MILLIMETRE, Unit.DEGREE);
    assertEquals(
        """
        arm my_arm {
          dh modified {
            joint j1(d: 284 mm, range: -180 deg .. 180 deg)
            joint j2(alpha: 90 deg, a: 225 mm, theta: 90 deg, direction: -1, range: -40 deg .. 220 deg)
            slider j3(d: 5 mm, range: 0 mm .. 400 mm, speed: 200 mm/s)
            fixed(alpha: -90 deg)
          }
          limits(speed: 60 deg/s)
        }
        """,
        ArmSourceWriter.of("my-arm", DhTable.parse(table, Path.of("pasted"), options)));
  }

  @Test
  void aLimitThatOneJointLacksIsNotCommon() {
    Arm arm = completeArm();
    arm.getJoints().get(2).setLimits(null);
    assertFalse(ArmSourceWriter.of(arm, FILE).contains("limits("));
  }

  @Test
  void namesBecomeDistinctIdentifiers() {
    Arm arm = completeArm();
    arm.setName("6-axis }");
    arm.getJoints().get(0).setName("a-b");
    arm.getJoints().get(1).setName("a_b");
    arm.getJoints().get(2).setName("肘 1");
    arm.getBase().setName("x/y");
    arm.getContacts().get(0).setFirst("x/y");
    String text = ArmSourceWriter.of(arm, FILE);
    for (String part :
        List.of(
            "arm _6_axis_ {",
            "joint a_b_2(",
            "slider a_b(",
            "joint 肘_1(",
            "follows: a_b_2",
            "touch(x_y, ")) {
      assertTrue(text.contains(part), part);
    }
  }

  @Test
  void namesAvoidTheirSiblingsAndTheWordsOfValues() {
    Arm arm = completeArm();
    arm.setName("true");
    arm.getBase().setName("lift");
    arm.getJoints().get(0).getLink().getShapes().forEach(shape -> shape.setName("part"));
    String text = ArmSourceWriter.of(arm, FILE);
    for (String part : List.of("arm _true {", "base lift_2 {", "slider lift(", "box part_2(")) {
      assertTrue(text.contains(part), part);
    }
  }

  @Test
  void meshPathsAreRelativeAndStayText() {
    Arm arm = completeArm();
    Mesh mesh = (Mesh) arm.getBase().getShapes().get(0);
    mesh.setFile(FILE.getParent().resolveSibling("meshes").resolve("a.stl").toString());
    assertTrue(ArmSourceWriter.of(arm, FILE).contains("\"../meshes/a.stl\""));
    mesh.setFile("a\\\", \n\r\u202e.stl");
    assertTrue(ArmSourceWriter.of(arm, FILE).contains("\"a\\\\\\\", \\n\\u000d\\u202e.stl\""));
  }

  @ParameterizedTest
  @CsvSource({
    "1.5707963267948966, 90 deg",
    "1.5707963267948963, 90 deg",
    "1.5708, 1.5708 rad",
    "1, 1 rad",
    "6e-17, 0 deg",
    "-0.5235987755982989, -30 deg"
  })
  void anglesTakeTheirShortForm(double radians, String text) {
    assertEquals(text, QuantityWriter.angle(radians));
  }

  @Test
  void quantitiesLoseNothing() {
    var random = new Random(3);
    for (int i = 0; i < 500; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(14) - 12);
      String[] words = QuantityWriter.of(i % 2 == 0, value).get(0).split(" ");
      double back = Unit.bySymbol(words[1]).orElseThrow().toSi(Double.parseDouble(words[0]));
      assertEquals(value, back, Math.max(1e-15, 2 * Math.ulp(value)));
    }
  }

  @Test
  void linesFitInAHundredColumns() {
    var random = new Random(4);
    for (int i = 0; i < 30; i++) {
      Arm arm = completeArm();
      for (Joint joint : arm.getJoints()) {
        double[] v = random.doubles(6, -1, 1).toArray();
        joint.setOrigin(ModelGeometry.placement(Pose.of(v[0], v[1], v[2], v[3], v[4], v[5])));
        joint.setAxis(ModelGeometry.vector(new Vector3(v[0], v[1], 1)));
        joint.setRange(ModelGeometry.interval(v[2] - 1, v[3] + 1));
      }
      ArmSourceWriter.of(arm, FILE).lines().forEach(line -> assertTrue(line.length() <= 100, line));
    }
  }
}
