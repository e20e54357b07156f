package dev.armature.formats.urdf;

import static dev.armature.formats.Fixtures.assertPose;
import static dev.armature.formats.Fixtures.assertRefused;
import static dev.armature.formats.Fixtures.forward;
import static dev.armature.formats.urdf.Robots.LIMIT;
import static dev.armature.formats.urdf.Robots.joint;
import static dev.armature.formats.urdf.Robots.links;
import static dev.armature.formats.urdf.Robots.tree;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.formats.Fixtures;
import dev.armature.kinematics.Pose;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Joint;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainChoiceTest {
  @TempDir Path folder;

  private static Arm read(Path file, String base, String tip) {
    return Urdf.read(file, new UrdfOptions(base, tip, null)).arm();
  }

  private static String ends(Arm arm) {
    Joint last = arm.getJoints().get(arm.getJoints().size() - 1);
    return arm.getBase().getName() + " " + last.getLink().getName();
  }

  @ParameterizedTest
  @CsvSource({
    "a>b>c, a c",
    "world=a>b>c=d, a d",
    "world>b>c, world c",
    "a>b>c=flange c=tool0 c=ee_link, a tool0",
    "a>b>c=flange=hand=hand_tcp hand>left hand>right, a hand_tcp",
    "a>b>c>palm>left palm>right, a palm",
    "a>b>c>finger_1>finger_2, a c",
    "a>b>c>Fixed_Jaw>Moving_Jaw, a Fixed_Jaw",
    "a>b>c>jointGripper, a c",
    "a>b>c=camera_link=lens c=plate, a plate",
    "a>wheel1 a>wheel2 a>pan>tilt a>b>c>d>e>f>g, a g",
    "a>b>c>d>e>f>g b>piston, a g",
    "a>b>c>d>e>palm>i1>i2>i3 palm>m1>m2>m3, a palm",
    "a>b>flange>c, a c",
    "a>b>eef=eef/output eef>eef/finger=eef/pad, a eef/output",
    "loose a>b, a b"
  })
  void picksTheEvidentChain(String paths, String expected) {
    assertEquals(expected, ends(Robots.read(folder, tree(paths)).arm()));
  }

  @ParameterizedTest
  @CsvSource({
    "torso>l1>l2>l3=left_tool0 torso>r1>r2>r3=right_tool0, be 'left_tool0' or 'right_tool0'",
    "a>b c>d, base could be 'a' or 'c'"
  })
  void listsTheChoices(String paths, String choices) {
    assertRefused("ambiguous-chain", 1, choices, () -> Robots.read(folder, tree(paths)));
  }

  @Test
  void ofTipsWithTheSameJointsTakesTheFirstAndSaysSo() {
    var imported = Robots.read(folder, tree("a>b=pen b=knife"));
    assertEquals("a pen", ends(imported.arm()));
    assertEquals(List.of("assumed-tip"), Fixtures.codes(imported.warnings()));
    assertTrue(imported.warnings().get(0).message().matches("The arm ends at 'pen'.*'knife'.*"));
  }

  @Test
  void completesOneEndFromTheOther() {
    Path file = Robots.file(folder, tree("world=a>b>c=tool0"));
    assertEquals("a b", ends(read(file, null, "b")));
    assertEquals("b tool0", ends(read(file, "b", null)));
    assertEquals("world tool0", ends(read(file, "world", null)));
    assertEquals("tool0 world", ends(read(file, "tool0", null)));
  }

  @Test
  void refusesEndsThatMakeNoArm() {
    Path file = Robots.file(folder, tree("base>upper=tool0 other"));
    assertRefused("unknown-link", 1, "Did you mean 'tool0'?", () -> read(file, null, "tol0"));
    assertRefused("no-chain", 2, "No joint moves", () -> read(file, "upper", "tool0"));
    assertRefused("no-chain", 2, "No joints lead", () -> read(file, "base", "other"));
  }

  @Test
  void crossesFromOneBranchToAnother() {
    Path file =
        Robots.file(
            folder,
            links("root m r"),
            "<link name='l'><visual><geometry><sphere radius='1'/></geometry></visual></link>",
            joint("a", "prismatic", "root", "l", "<origin xyz='1 2 3' rpy='.1 .2 .3'/>" + LIMIT),
            joint("b", "revolute", "l", "m", "<origin xyz='0 1 0' rpy='1 0 2'/>" + LIMIT),
            joint("c", "revolute", "root", "r", "<origin xyz='2 0 1' rpy='0 1 0'/>" + LIMIT));
    Pose X_RM = forward(read(file, "root", "m"), 0.3, 0.5);
    Arm across = read(file, "m", "r");
    Pose expected = X_RM.inverse().compose(forward(read(file, "root", "r"), 0.7));
    assertPose(expected, forward(across, 0.5, 0.3, 0.7), 1e-14);

    Pose sphere =
        ModelGeometry.pose(across.getJoints().get(0).getLink().getShapes().get(0).getPlacement());
    assertPose(Pose.of(0, 1, 0, 1, 0, 2).inverse(), sphere, 1e-14);
  }
}
