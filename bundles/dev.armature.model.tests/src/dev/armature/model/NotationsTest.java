package dev.armature.model;

import static dev.armature.model.Matrices.exp;
import static dev.armature.model.Matrices.placed;
import static dev.armature.model.Matrices.product;
import static dev.armature.model.Matrices.rx;
import static dev.armature.model.Matrices.rz;
import static dev.armature.model.Matrices.shift;
import static dev.armature.model.Samples.FACTORY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.Vector3;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Inertia;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Random arms in each notation, tips and links, against plain matrix products. */
class NotationsTest {
  private static final double TOLERANCE = 1e-11;
  private static final double[] NONE = {0, 0, 0};

  private final Random random = new Random(5);

  /** Adds a joint in some notation, and gives the matrix of its row at that value. */
  private interface Notation {
    double[][] add(ArmBuilder builder, Joint joint, double turn, double slide);
  }

  @Test
  void standardDh() {
    check(
        (builder, joint, turn, slide) -> {
          var row = new DhRow(angle(), length(), length(), angle());
          builder.standardDh(joint, row);
          return product(
              rz(row.theta() + turn), shift(row.a(), 0, row.d() + slide), rx(row.alpha()));
        });
  }

  @Test
  void modifiedDh() {
    check(
        (builder, joint, turn, slide) -> {
          var row = new DhRow(angle(), length(), length(), angle());
          double sign = random.nextBoolean() ? 1 : -1;
          joint.setAxis(ModelGeometry.vector(Vector3.Z.times(sign)));
          builder.modifiedDh(joint, row);
          return product(
              rx(row.alpha()),
              shift(row.a(), 0, 0),
              rz(row.theta() + sign * turn),
              shift(0, 0, row.d() + sign * slide));
        });
  }

  @Test
  void screws() {
    check(
        (builder, joint, turn, slide) -> {
          double[] w = axis(joint);
          double[] p = {length(), length(), length()};
          builder.screw(joint, new Vector3(p[0], p[1], p[2]));
          return product(
              shift(p[0], p[1], p[2]),
              exp(w, NONE, turn),
              exp(NONE, w, slide),
              shift(-p[0], -p[1], -p[2]));
        });
  }

  @Test
  void originsAndAxes() {
    check(
        (builder, joint, turn, slide) -> {
          double[] w = axis(joint);
          double[] origin = coordinates();
          builder.origin(joint, pose(origin));
          return product(placed(origin), exp(w, NONE, turn), exp(NONE, w, slide));
        });
  }

  @Test
  void aMimicMovesWithItsLeaderAndNarrowsItsRange() {
    Arm arm = Samples.model().getArms().get(0);
    arm.getJoints().get(2).setRange(ModelGeometry.interval(-0.5, 4.5));
    arm.setTool(FACTORY.createTool());
    arm.getTool().setCenter(ModelGeometry.placement(Pose.of(Vector3.Y)));
    Chain chain = CompiledArm.of(arm).chain();
    assertEquals(new Range(-1, 0.5), chain.joints().get(0).range());
    assertMatrix(
        product(
            placed(new double[] {0.1, 0.2, 0.3, 0.4, 0.5, 0.6}),
            rz(0.3),
            shift(1, 0, 0.7),
            rz(-2 * 0.3 + 0.5),
            shift(1, 1, 0)),
        chain.forward(JointVector.of(0.3, 0.7)));
  }

  @Test
  void aTensorTurnsWithItsFrame() {
    Inertia i = FACTORY.createInertia();
    i.setIxx(1);
    i.setIyy(2);
    i.setIzz(3);
    i.setIxy(0.1);
    i.setIxz(0.2);
    i.setIyz(0.3);
    Link link = FACTORY.createLink();
    link.setInertia(i);
    ModelGeometry.reframe(link, Pose.of(0, 0, 0, 0.4, 0.5, 0.6));
    double[][] before = {{1, 0.1, 0.2, 0}, {0.1, 2, 0.3, 0}, {0.2, 0.3, 3, 0}, {0, 0, 0, 1}};
    double[][] t =
        product(rz(0.6), Matrices.ry(0.5), rx(0.4), before, rx(-0.4), Matrices.ry(-0.5), rz(-0.6));
    assertArrayEquals(
        new double[] {t[0][0], t[1][1], t[2][2], t[0][1], t[0][2], t[1][2]},
        new double[] {i.getIxx(), i.getIyy(), i.getIzz(), i.getIxy(), i.getIxz(), i.getIyz()},
        TOLERANCE);
  }

  private void check(Notation notation) {
    for (int trial = 0; trial < 100; trial++) {
      var builder = new ArmBuilder("random");
      List<double[][]> frames = new ArrayList<>();
      List<Double> values = new ArrayList<>();
      double[][] frame = product();
      for (int i = 0; i < 7; i++) {
        Joint joint = Samples.joint("j" + i, JointType.get(random.nextInt(i == 0 ? 2 : 3)));
        joint.setLink(FACTORY.createLink());
        joint.getLink().getShapes().add(FACTORY.createPlane());
        double q = 3 * length();
        boolean turns = joint.getType() == JointType.REVOLUTE;
        boolean slides = joint.getType() == JointType.PRISMATIC;
        frame = product(frame, notation.add(builder, joint, turns ? q : 0, slides ? q : 0));
        frames.add(frame);
        if (turns || slides) {
          values.add(q);
        }
      }
      double[] tip = coordinates();
      CompiledArm arm = CompiledArm.of(builder.build(pose(tip)));
      var q = JointVector.of(values.stream().mapToDouble(value -> value).toArray());
      assertMatrix(product(frame, placed(tip)), arm.chain().forward(q));
      for (int i = 0; i < frames.size(); i++) {
        CompiledArm.LinkMount mount = arm.mounts().get(i);
        Pose shape = ModelGeometry.pose(mount.link().getShapes().get(0).getPlacement());
        assertMatrix(
            frames.get(i),
            arm.chain().linkPoses(q).get(mount.index()).compose(mount.offset()).compose(shape));
      }
    }
  }

  private static void assertMatrix(double[][] expected, Pose actual) {
    for (int row = 0; row < 4; row++) {
      assertArrayEquals(expected[row], actual.toMatrix()[row], TOLERANCE);
    }
  }

  private double length() {
    return 2 * random.nextDouble() - 1;
  }

  /** Right angles, exact and as URDF rounds them, put roll, pitch and yaw at their singularity. */
  private double angle() {
    double[] steps = {Math.PI / 2, 1.5708, 1.570796327, random.nextDouble()};
    return (random.nextInt(5) - 2) * steps[random.nextInt(steps.length)];
  }

  private double[] coordinates() {
    return new double[] {length(), length(), length(), angle(), angle(), angle()};
  }

  /** Gives the joint an axis of any length, and returns its direction. */
  private double[] axis(Joint joint) {
    var axis = new Vector3(length(), length(), length());
    joint.setAxis(ModelGeometry.vector(axis));
    return new double[] {axis.x() / axis.norm(), axis.y() / axis.norm(), axis.z() / axis.norm()};
  }

  private static Pose pose(double[] p) {
    return Pose.of(p[0], p[1], p[2], p[3], p[4], p[5]);
  }
}
