package dev.armature.scene;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.ArmBuilder;
import dev.armature.model.CompiledArm;
import dev.armature.model.DhRow;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Box;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Contact;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.Part;
import dev.armature.model.robot.Plane;
import dev.armature.model.robot.RobotFactory;
import dev.armature.model.robot.Shape;
import dev.armature.model.robot.Tool;
import java.util.Arrays;
import java.util.List;

/** The reference arms, and things to put around them. Tables are in millimetres and degrees. */
final class Models {
  static final RobotFactory FACTORY = RobotFactory.eINSTANCE;
  static final JointVector BLUE =
      JointVector.of(0.523405, -1.28345, 0.0903509, -0.00186839, 1.1927, 0.525141);
  static final JointVector MIDDLE =
      JointVector.of(0.000115258, -1.15935, 0.450616, -0.00104892, 0.708735, 0.000797974);
  static final JointVector RED =
      JointVector.of(-0.708536, -1.44723, 0.565107, -0.000952057, 0.882642, -0.707801);

  private Models() {}

  static CompiledArm anno() {
    double[][] rows = {
      {0, 284, 0, 0},
      {90, 0, 0, 90},
      {0, 0, 225, 0},
      {0, 228.9, 0, 90},
      {-90, 0, 0, -90},
      {0, 55, 0, 90}
    };
    var builder = new ArmBuilder("Anno");
    for (int i = 0; i < rows.length; i++) {
      builder.modifiedDh(joint("j" + (i + 1), Vector3.Z), row(rows[i]));
    }
    Arm arm = builder.build(Pose.of(0, 0, 0, -Math.PI / 2, 0, 0));
    arm.setRadius(0.025);
    return CompiledArm.of(arm);
  }

  /** The six screws, each given through a point this far along its axis from the usual one. */
  static CompiledArm screws(double... shifts) {
    Vector3[] axes = {Vector3.Z, Vector3.Y, Vector3.Y, Vector3.Z, Vector3.Y, Vector3.Z};
    double[] heights = {0, 0.491, 0.941, 1.391, 1.391, 1.391};
    var builder = new ArmBuilder("Screws");
    for (int i = 0; i < axes.length; i++) {
      Vector3 through = new Vector3(0, 0, heights[i]).plus(axes[i].times(shifts[i]));
      builder.screw(joint("j" + (i + 1), axes[i]), through);
    }
    return CompiledArm.of(builder.build(Pose.of(0, 0, 1.475, 0, 0, Math.PI)));
  }

  static CompiledArm walker() {
    double[][] rows = {
      {180, 100, 0, -90},
      {90, 100, 0, 90},
      {-180, 100, 500, 0},
      {0, 100, 500, 0},
      {180, 100, 0, 90},
      {-90, 100, 0, -90},
      {0, 100, 0, 0}
    };
    var builder = new ArmBuilder("Walker");
    for (int i = 0; i < rows.length; i++) {
      Vector3 axis = i >= 2 && i <= 5 ? Vector3.Z.negated() : Vector3.Z;
      builder.standardDh(joint("j" + (i + 1), axis), row(rows[i]));
    }
    return CompiledArm.of(builder.build(Pose.IDENTITY));
  }

  static CompiledArm lift() {
    var builder =
        new ArmBuilder("Lift").standardDh(slider("lift", Vector3.Z, 0.4), row(0, 0, 0, -90));
    return standard(
        builder, new double[][] {{0, 0, 0, 90}, {0, 350, 0, -90}, {0, 0, 0, 90}, {0, 80, 0, 0}});
  }

  static CompiledArm hobby() {
    return standard(
        new ArmBuilder("Hobby"), new double[][] {{0, 50, 0, 90}, {0, 0, 100, 0}, {0, 0, 100, 0}});
  }

  static CompiledArm hobbyWithFiveAxes() {
    return CompiledArm.of(
        new ArmBuilder("Hobby")
            .standardDh(joint("j1", Vector3.Z), row(0, 50, 0, 90))
            .standardDh(joint("j2", Vector3.Z), row(90, 0, 50, 0))
            .standardDh(joint("j3", Vector3.Z), row(0, 0, 50, 0))
            .standardDh(joint("j4", Vector3.Z), row(90, 0, 0, 90))
            .standardDh(joint("j5", Vector3.Z), row(90, 50, 0, 90))
            .build(Pose.IDENTITY));
  }

  /** Its joints are the flange's x, y and height, less 300 mm for the height. */
  static CompiledArm gantry() {
    Arm arm =
        new ArmBuilder("Gantry")
            .origin(slider("x", Vector3.X, 1), Pose.of(new Vector3(0, 0, 0.5)))
            .origin(slider("y", Vector3.Y, 1), Pose.IDENTITY)
            .origin(slider("z", Vector3.Z, 1), Pose.IDENTITY)
            .build(Pose.of(0, 0, -0.2, Math.PI, 0, 0));
    arm.setRadius(0.015);
    return CompiledArm.of(arm);
  }

  static CompiledArm standard(ArmBuilder builder, double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      builder.standardDh(joint("j" + (i + 1), Vector3.Z), row(rows[i]));
    }
    return CompiledArm.of(builder.build(Pose.IDENTITY));
  }

  /** Theta, d, a and alpha. */
  static DhRow row(double... row) {
    return new DhRow(Math.toRadians(row[0]), row[1] / 1000, row[2] / 1000, Math.toRadians(row[3]));
  }

  static Joint joint(String name, Vector3 axis) {
    Joint joint = FACTORY.createJoint();
    joint.setName(name);
    joint.setAxis(ModelGeometry.vector(axis));
    return joint;
  }

  static Joint slider(String name, Vector3 axis, double stroke) {
    Joint joint = joint(name, axis);
    joint.setType(JointType.PRISMATIC);
    joint.setRange(ModelGeometry.interval(0, stroke));
    return joint;
  }

  static Tool tool(String name, Vector3 centre, boolean grips) {
    Tool tool = FACTORY.createTool();
    tool.setName(name);
    tool.setCenter(ModelGeometry.placement(Pose.of(centre)));
    tool.setGripper(grips ? FACTORY.createGripper() : null);
    return tool;
  }

  static Box box(String name, Vector3 at, Vector3 size) {
    Box box = FACTORY.createBox();
    box.setName(name);
    box.setPlacement(ModelGeometry.placement(Pose.of(at)));
    box.setSize(ModelGeometry.vector(size));
    return box;
  }

  /** A 40 mm cube with its centre there. */
  static Part block(String name, Vector3 at) {
    Part part = FACTORY.createPart();
    part.setName(name);
    part.setPlacement(ModelGeometry.placement(Pose.of(at)));
    part.getShapes().add(box(name, Vector3.ZERO, new Vector3(0.04, 0.04, 0.04)));
    return part;
  }

  static Plane floor() {
    Plane plane = FACTORY.createPlane();
    plane.setName("floor");
    return plane;
  }

  static Box table() {
    return box("table", new Vector3(0, 0, -0.02), new Vector3(3, 3, 0.04));
  }

  static Cell cell(Shape... obstacles) {
    Cell cell = FACTORY.createCell();
    cell.getObstacles().addAll(List.of(obstacles));
    return cell;
  }

  static Contact contact(String first, String second) {
    Contact contact = FACTORY.createContact();
    contact.setFirst(first);
    contact.setSecond(second);
    return contact;
  }

  static JointVector degrees(double... values) {
    return JointVector.of(Arrays.stream(values).map(Math::toRadians).toArray());
  }
}
