package dev.armature.scene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.collision.BoundedMotion;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.ArmBuilder;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Link;
import dev.armature.model.robot.Tool;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FallbackCapsulesTest {
  private static final double EXACT = 1e-6;

  @Test
  void theRadiusIsAnEighthOfTheMeanLink() {
    CompiledArm even =
        Models.standard(
            new ArmBuilder("A"), new double[][] {{0, 200, 0, 90}, {0, 0, 200, 0}, {0, 0, 200, 0}});
    assertEquals(0.025, FallbackCapsules.of(even, null).radius(), EXACT);
    assertEquals(0.25 / 3 / 8, FallbackCapsules.of(Models.hobby(), null).radius(), EXACT);
    CompiledArm wrist =
        Models.standard(new ArmBuilder("A"), new double[][] {{0, 0, 0, 90}, {0, 0, 0, 0}});
    assertEquals(0.025, FallbackCapsules.of(wrist, null).radius(), EXACT);
    assertEquals(
        Optional.empty(),
        ArmWorld.of(wrist, null, null).collisions().clearance(JointVector.zero(2)));
  }

  @Test
  void aRowWithBothLengthsGoesRoundTheCorner() {
    CompiledArm arm =
        Models.standard(new ArmBuilder("A"), new double[][] {{0, 400, 300, 90}, {0, 0, 200, 0}});
    JointVector zero = JointVector.zero(2);
    double radius = FallbackCapsules.of(arm, null).radius();
    assertEquals(0.1 - radius, distance(arm, zero, new Vector3(0, 0, 0.5)), EXACT);
    assertEquals(0.15 - radius, distance(arm, zero, new Vector3(0.15, 0, 0.2)), EXACT);
  }

  @Test
  void whereAScrewsPointLiesOnItsAxisChangesNothing() {
    var random = new Random(1);
    CompiledArm usual = Models.screws(new double[6]);
    for (int i = 0; i < 100; i++) {
      CompiledArm shifted = Models.screws(random.doubles(6, -2, 2).map(x -> x * x * x).toArray());
      JointVector q = JointVector.of(random.doubles(6, -2, 2).toArray());
      Vector3 point =
          new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextDouble());
      assertEquals(distance(usual, q, point), distance(shifted, q, point), EXACT);
      assertEquals(
          ArmWorld.of(usual, null, null).collisions().check(q).isPresent(),
          ArmWorld.of(shifted, null, null).collisions().check(q).isPresent());
    }
  }

  @Test
  void aSliderIsARodAsLongAsItHasSlid() {
    CompiledArm lift = Models.lift();
    double radius = FallbackCapsules.of(lift, null).radius();
    JointVector level = JointVector.of(0.3, Math.PI / 2, 0, 0, 0);
    assertEquals(0.1 - radius, distance(lift, level, new Vector3(-0.1, 0, 0.15)), EXACT);
    assertEquals(0.1 - radius, distance(lift, level, new Vector3(0, 0, 0.4)), EXACT);
    assertEquals(0.1 - radius, distance(lift, level, new Vector3(0, 0, -0.1)), EXACT);
  }

  @Test
  void aSlidersScrewNeedsNoPoint() {
    Vector3 wrist = new Vector3(0.55, 0, 0.3);
    CompiledArm scara =
        CompiledArm.of(
            new ArmBuilder("Scara")
                .screw(Models.joint("j1", Vector3.Z), Vector3.ZERO)
                .screw(Models.joint("j2", Vector3.Z), new Vector3(0.3, 0, 0.3))
                .screw(Models.slider("j3", Vector3.Z.negated(), 0.2), Vector3.ZERO)
                .screw(Models.joint("j4", Vector3.Z), wrist)
                .build(Pose.of(wrist)));
    double radius = FallbackCapsules.of(scara, null).radius();
    JointVector down = JointVector.of(0, 0, 0.2, 0);
    assertEquals(0, distance(scara, down, new Vector3(0.55, 0, 0.2)));
    assertEquals(0.15 - radius, distance(scara, down, new Vector3(0.3, 0, 0.15)), EXACT);
    CollisionModel model = ArmWorld.of(scara, null, Models.cell(Models.floor())).collisions();
    assertEquals(
        Optional.empty(), model.sweep(BoundedMotion.straight(JointVector.of(1, 2, 0, 3), down)));
  }

  @Test
  void aToolWithoutShapesEndsAtItsCentre() {
    for (double length : new double[] {0.1, 0.004, 0}) {
      Tool pen = Models.tool("pen", new Vector3(0, 0, length), false);
      CollisionModel model =
          ArmWorld.of(
                  Models.gantry(),
                  pen,
                  Models.cell(
                      Models.box("paper", new Vector3(0.5, 0.5, 0), new Vector3(0.5, 0.5, 0.002))))
              .collisions();
      double touching = length + 0.001 - 0.3;
      assertEquals(
          Optional.empty(),
          model.sweep(
              BoundedMotion.straight(
                  JointVector.of(0.4, 0.4, touching), JointVector.of(0.6, 0.5, touching))));
      assertTrue(model.check(JointVector.of(0.5, 0.5, touching - 0.001)).isPresent());
    }
  }

  @Test
  void anArmMayStandOnARaisedTable() {
    var builder =
        new ArmBuilder("A").origin(Models.joint("j0", Vector3.Z), Pose.of(0.4, 0.2, 0.8, 0, 0, 0));
    builder.origin(Models.joint("pitch", Vector3.Y), Pose.of(0, 0, 0.2, 0, 0, 0));
    CompiledArm arm = CompiledArm.of(builder.build(Pose.of(0.4, 0, 0, 0, 0, 0)));
    var table = Models.box("table", new Vector3(0, 0, 0.78), new Vector3(2, 2, 0.04));
    CollisionModel model = ArmWorld.of(arm, null, Models.cell(table)).collisions();
    assertEquals(
        Optional.empty(),
        model.sweep(BoundedMotion.straight(JointVector.zero(2), JointVector.of(3, 0))));
    assertEquals("link pitch", model.check(JointVector.of(0, 0.6)).orElseThrow().first());
  }

  @Test
  void givingOneLinkAShapeLeavesTheOthersTheirCapsules() {
    CompiledArm arm = Models.hobby();
    Link link = Models.FACTORY.createLink();
    link.getShapes().add(Models.box("servo", Vector3.ZERO, new Vector3(0.02, 0.02, 0.02)));
    arm.arm().getJoints().get(0).setLink(link);
    CollisionModel model =
        ArmWorld.of(CompiledArm.of(arm.arm()), null, Models.cell(Models.floor())).collisions();
    assertEquals("link j3", model.check(Models.degrees(0, 0, -90)).orElseThrow().first());
  }

  private static double distance(CompiledArm arm, JointVector q, Vector3 point) {
    FallbackCapsules capsules = FallbackCapsules.of(arm, null);
    return IntStream.rangeClosed(0, arm.chain().segments().size())
        .boxed()
        .flatMap(link -> capsules.link(link).stream())
        .mapToDouble(collider -> collider.at(arm.chain(), q).distanceTo(point))
        .min()
        .orElseThrow();
  }
}
