package dev.armature.solver.analytic;

import static java.lang.Math.toRadians;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.ArmBuilder;
import dev.armature.model.CompiledArm;
import dev.armature.model.DhRow;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.RobotFactory;
import java.util.Arrays;

/** The five reference systems, in the notations of their reports: millimetres and degrees. */
final class ReferenceArms {
  private ReferenceArms() {}

  /** A: the PROBOT Anno. */
  static Chain anno() {
    return compile(
        new ArmBuilder("Anno")
            .modifiedDh(joint("j1", -180, 180), row(0, 284, 0, 0))
            .modifiedDh(joint("j2", -115, 115), row(90, 0, 0, 90))
            .modifiedDh(joint("j3", -40, 220), row(0, 0, 225, 0))
            .modifiedDh(joint("j4", -180, 180), row(0, 228.9, 0, 90))
            .modifiedDh(joint("j5", -45, 225), row(-90, 0, 0, -90))
            .modifiedDh(joint("j6", -180, 180), row(0, 55, 0, 90)),
        pose(0, 0, 0, -90, 0, 0));
  }

  /** B: six axes given as screws. */
  static Chain screws() {
    double[] heights = {0, 0.491, 0.941, 1.391, 1.391, 1.391};
    double[] ranges = {170, 120, 140, 170, 120, 360};
    var builder = new ArmBuilder("Screws");
    for (int i = 0; i < 6; i++) {
      Joint joint = joint("j" + (i + 1), -ranges[i], ranges[i]);
      joint.setAxis(ModelGeometry.vector("zyyzyz".charAt(i) == 'z' ? Vector3.Z : Vector3.Y));
      builder.screw(joint, new Vector3(0, 0, heights[i]));
    }
    return compile(builder, pose(0, 0, 1475, 0, 0, 180));
  }

  /** C: the seven-axis arm that walks. */
  static Chain walker() {
    double[] thetas = {180, 90, -180, 0, 180, -90, 0};
    double[] alphas = {-90, 90, 0, 0, 90, -90, 0};
    var builder = new ArmBuilder("Walker");
    for (int i = 0; i < 7; i++) {
      Joint joint = joint("j" + (i + 1), -180, 180);
      joint.setAxis(ModelGeometry.vector(i >= 2 && i <= 5 ? Vector3.Z.negated() : Vector3.Z));
      builder.standardDh(joint, row(thetas[i], 100, i == 2 || i == 3 ? 500 : 0, alphas[i]));
    }
    return compile(builder, Pose.IDENTITY);
  }

  /** D: a lift and four axes. */
  static Chain lift() {
    Joint lift = joint("lift", 0, 0);
    lift.setType(JointType.PRISMATIC);
    lift.getRange().setUpper(0.4);
    return compile(
        new ArmBuilder("Lift")
            .standardDh(lift, row(0, 0, 0, -90))
            .standardDh(joint("j1", -90, 90), row(0, 0, 0, 90))
            .standardDh(joint("j2", -180, 180), row(0, 350, 0, -90))
            .standardDh(joint("j3", -160, 160), row(0, 0, 0, 90))
            .standardDh(joint("j4", -180, 180), row(0, 80, 0, 0)),
        Pose.IDENTITY);
  }

  /** E with three axes. */
  static Chain threeServos() {
    return compile(
        new ArmBuilder("Three")
            .standardDh(joint("j1", -180, 180), row(0, 50, 0, 90))
            .standardDh(joint("j2", -180, 180), row(0, 0, 100, 0))
            .standardDh(joint("j3", -180, 180), row(0, 0, 100, 0)),
        Pose.IDENTITY);
  }

  /** E with five axes, with the ranges that its calibration leaves or with whole turns. */
  static Chain fiveServos(boolean calibrated) {
    DhRow[] rows = {
      row(0, 50, 0, 90), row(90, 0, 50, 0), row(0, 0, 50, 0), row(90, 0, 0, 90), row(90, 50, 0, 90)
    };
    double[] zeros = {90, 97, 90, 85, 85};
    var builder = new ArmBuilder("Five");
    for (int i = 0; i < 5; i++) {
      double lower = calibrated ? -zeros[i] : -180;
      builder.standardDh(joint("j" + (i + 1), lower, lower + (calibrated ? 180 : 360)), rows[i]);
    }
    return compile(builder, Pose.IDENTITY);
  }

  static JointVector degrees(double... angles) {
    return JointVector.of(Arrays.stream(angles).map(Math::toRadians).toArray());
  }

  static Pose pose(double x, double y, double z, double roll, double pitch, double yaw) {
    return Pose.of(x / 1000, y / 1000, z / 1000, toRadians(roll), toRadians(pitch), toRadians(yaw));
  }

  private static DhRow row(double theta, double d, double a, double alpha) {
    return new DhRow(toRadians(theta), d / 1000, a / 1000, toRadians(alpha));
  }

  private static Joint joint(String name, double lower, double upper) {
    Joint joint = RobotFactory.eINSTANCE.createJoint();
    joint.setName(name);
    joint.setType(JointType.REVOLUTE);
    joint.setRange(ModelGeometry.interval(toRadians(lower), toRadians(upper)));
    return joint;
  }

  private static Chain compile(ArmBuilder builder, Pose tip) {
    return CompiledArm.of(builder.build(tip)).chain();
  }
}
