package dev.armature.formats.urdf;

import static dev.armature.formats.Fixtures.assertPose;
import static dev.armature.formats.Fixtures.assertRefused;
import static dev.armature.formats.Fixtures.chain;
import static dev.armature.formats.Fixtures.codes;
import static dev.armature.formats.Fixtures.forward;
import static dev.armature.formats.urdf.Robots.LIMIT;
import static dev.armature.formats.urdf.Robots.joint;
import static dev.armature.formats.urdf.Robots.links;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.armature.formats.ImportedArm;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Range;
import dev.armature.model.robot.Arm;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JointsTest {
  @TempDir Path folder;

  private ImportedArm one(String type, String content) {
    return Robots.read(folder, links("a b"), joint("j", type, "a", "b", "\n" + content));
  }

  @Test
  void axesMayBeSkewNegativeOrLeftOut() {
    assertPose(Pose.of(0, 0, 0, 0.5, 0, 0), forward(one("continuous", "").arm(), 0.5), 1e-15);
    Arm negative = one("revolute", "<axis xyz='0 0 -1'/>" + LIMIT).arm();
    assertPose(Pose.of(0, 0, 0, 0, 0, -0.5), forward(negative, 0.5), 1e-15);
    Arm skew = one("prismatic", "<axis xyz='3 0 4'/>" + LIMIT).arm();
    assertPose(Pose.of(0.6, 0, 0.8, 0, 0, 0), forward(skew, 1), 1e-15);
  }

  @Test
  void aContinuousJointKeepsItsSpeedButNoRange() {
    var joint = chain(one("continuous", LIMIT).arm()).joints().get(0);
    assertEquals(Range.UNBOUNDED, joint.range());
    assertEquals(1, joint.limits().speed());
  }

  @Test
  void aVelocityOfZeroIsMissing() {
    var joint = chain(one("revolute", "<limit upper='1' velocity='0'/>").arm()).joints().get(0);
    assertEquals(MotionLimits.NONE, joint.limits());
    assertEquals(new Range(0, 1), joint.range());
  }

  @Test
  void infiniteEndsAreOpen() {
    assertNull(
        one("prismatic", "<limit lower='-inf' upper='1e16'/>").arm().getJoints().get(0).getRange());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<origin xyz='0,5 0 -0,25' rpy='0 0 1,5707963267948966'/>",
        "<origin xyz='0.5, 0, -0.25' rpy='0,0,pi/2'/>",
        "<origin xyz=' ０．５\u00a00\t−0.25' rpy='0 0 π/2'/>",
        "<origin xyz='500mm 0 -25 cm' rpy='0 0 90°'/>",
        "<Origin\u00a0XYZ=“.5 0 -25e-2” rpy＝'0 0 90 deg'/>"
      })
  void numbersMayBeAsPeopleTypeThem(String origin) {
    Arm arm = one("Continuous", origin).arm();
    assertPose(Pose.of(0.5, 0, -0.25, 0, 0, Math.PI / 2), forward(arm, 0), 1e-15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<limit velocity='1'/> | missing-range",
        "<limit lower='0' upper='0'/> | empty-range",
        "<limit lower='0' upper='170'/> | degrees-suspected",
        "<limit lower='0' upper='1' velocty='2'/> | ignored-name",
        "<orign xyz='1 0 0'/><limit lower='0' upper='1'/> | ignored-name"
      })
  void warnsOfWhatIsProbablyAMistake(String content, String code) {
    ImportedArm imported = one("revolute", content);
    assertEquals(List.of(code), codes(imported.warnings()));
    assertEquals(4, imported.warnings().get(0).location().line());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "revolute | <origin xyz='1 2'/> | bad-number | 4 | Give 3 numbers, not 2",
        "revolute | <origin xyz='1 2 NaN'/> | bad-number | 4 | NaN",
        "revolute | <origin xyz='1 2 1e300'/> | bad-number | 4 | 1e9",
        "revolute | <origin xyz='1 2 ${h}'/> | bad-number | 4 | xacro",
        "revolute | <origin quat_xyzw='0 0 1 0'/> | bad-urdf | 4 | rpy",
        "revolute | <axis/> | incomplete-element | 4 | xyz",
        "revolute | <axis xyz='0 0 0'/> | bad-axis | 3 | length zero",
        "revolute | <limit lower='1' upper='-1'/> | bad-range | 4 | lower end first",
        "revolute | <limit lower='inf' upper='inf'/> | bad-range | 4 | no value",
        "revolute | <mimic joint='j'/> | bad-mimic | 4 | never moves",
        "revolute | <mimic joint='k'/> | bad-mimic | 4 | does not exist",
        "revolut | <axis/> | bad-urdf | 3 | Did you mean"
      })
  void refusesAtTheLine(String type, String content, String code, int line, String words) {
    Path file = Robots.file(folder, links("a b"), joint("j", type, "a", "b", "\n" + content));
    assertRefused(code, line, words, () -> Urdf.read(file, new UrdfOptions("a", "b", null)));
  }

  @Test
  void refusesWhatIsNoTree() {
    String ab = joint("j", "continuous", "a", "b", "");
    assertRefused(
        "duplicate-name", 3, "r.urdf:2", () -> Robots.read(folder, links("a"), links("a")));
    assertRefused("duplicate-name", 4, "'j'", () -> Robots.read(folder, links("a b"), ab, ab));
    assertRefused("unknown-link", 3, "'b'", () -> Robots.read(folder, links("a"), ab));
    assertRefused(
        "bad-urdf",
        4,
        "child of both",
        () -> Robots.read(folder, links("a b c"), ab, joint("k", "fixed", "c", "b", "")));
    assertRefused(
        "bad-urdf",
        4,
        "loop",
        () -> Robots.read(folder, links("a b"), ab, joint("k", "fixed", "b", "a", "")));
    assertRefused("bad-urdf", 1, "no links", () -> Robots.read(folder));
    assertRefused(
        "unsupported-joint",
        3,
        "Take 'b' as the base",
        () ->
            Robots.read(
                folder,
                links("a b c"),
                joint("f", "floating", "a", "b", ""),
                joint("j", "continuous", "b", "c", "")));
  }

  @Test
  void refusesChainsBeyondTheLimits() {
    var path = new StringBuilder("a");
    for (int i = 1; i <= 501; i++) {
      path.append(">l").append(i);
      if (i == 101 || i == 500) {
        assertRefused(
            "too-many-joints", 1, "100", () -> Robots.read(folder, Robots.tree(path.toString())));
      }
    }
    assertRefused("too-complex", 2, "500", () -> Robots.read(folder, Robots.tree(path.toString())));
  }

  @Test
  void mimicsOfMimicsFollowTheDrivenJoint() {
    Path file =
        Robots.file(
            folder,
            links("a b c d"),
            joint("j1", "prismatic", "a", "b", LIMIT),
            joint(
                "j2",
                "prismatic",
                "b",
                "c",
                LIMIT + "<mimic joint='j1' multiplier='2' offset='0.1'/>"),
            joint(
                "j3",
                "prismatic",
                "c",
                "d",
                LIMIT + "<mimic joint='j2' multiplier='-3' offset='0.5'/>"));
    double second = 2 * 0.2 + 0.1;
    double third = -3 * second + 0.5;
    assertEquals(
        0.2 + second + third,
        forward(Urdf.read(file, UrdfOptions.NONE).arm(), 0.2).position().x(),
        1e-15);

    ImportedArm rest = Urdf.read(file, new UrdfOptions("b", "d", null));
    assertEquals(List.of("leader-off-chain"), codes(rest.warnings()));
    assertEquals(second + third, forward(rest.arm(), second).position().x(), 1e-15);
  }
}
