package dev.armature.export;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.ArmBuilder;
import dev.armature.model.DhRow;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Box;
import dev.armature.model.robot.Capsule;
import dev.armature.model.robot.Contact;
import dev.armature.model.robot.Cylinder;
import dev.armature.model.robot.Inertia;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.Link;
import dev.armature.model.robot.Mesh;
import dev.armature.model.robot.Placement;
import dev.armature.model.robot.RobotFactory;
import dev.armature.model.robot.Shape;
import dev.armature.model.robot.ShapeUse;
import dev.armature.model.robot.Tool;
import java.util.Random;

/** SampleArms for the writers to write. */
public final class SampleArms {
  private static final RobotFactory FACTORY = RobotFactory.eINSTANCE;

  private SampleArms() {}

  /** A DH arm without links: any kinds of joint, with ranges and limits or without. */
  public static Arm random(Random random) {
    var builder = new ArmBuilder("random");
    for (int i = 0, count = 1 + random.nextInt(9); i < count; i++) {
      JointType type = JointType.get(random.nextInt(i == 0 ? 2 : 3));
      Joint joint =
          joint(
              type == JointType.FIXED ? null : "j" + i,
              type,
              random.nextBoolean() ? null : 1 + random.nextDouble());
      if (random.nextBoolean()) {
        joint.setRange(ModelGeometry.interval(-random.nextDouble(), random.nextDouble()));
      }
      if (random.nextBoolean()) {
        joint.setAxis(
            ModelGeometry.vector(new Vector3(random.nextGaussian(), random.nextGaussian(), 1)));
      }
      builder.standardDh(
          joint,
          new DhRow(
              angle(random), random.nextGaussian(), random.nextInt(900) / 1e3, angle(random)));
    }
    return builder.build(Pose.IDENTITY);
  }

  private static double angle(Random random) {
    return random.nextBoolean() ? random.nextInt(4) * Math.PI / 2 : random.nextGaussian();
  }

  /** One of everything that an arm can have. */
  public static Arm complete() {
    Joint shoulder = joint("shoulder", JointType.REVOLUTE, Math.PI);
    shoulder.setRange(ModelGeometry.interval(-2 * Math.PI, 2 * Math.PI));
    shoulder.getLimits().setAcceleration(5.0);
    shoulder.getLimits().setJerk(50.0);
    shoulder.setLink(upperArm());
    Joint lift = joint("lift", JointType.PRISMATIC, 0.2);
    lift.setRange(ModelGeometry.interval(0, 0.4));
    Joint elbow = joint("elbow", JointType.REVOLUTE, Math.PI);
    elbow.setAxis(ModelGeometry.vector(Vector3.Y.negated()));
    elbow.setMimic(FACTORY.createMimic());
    elbow.getMimic().setLeader(shoulder);
    elbow.getMimic().setRatio(-1);
    elbow.getMimic().setOffset(Math.toRadians(10));
    Arm arm =
        new ArmBuilder("Demo")
            .origin(shoulder, Pose.of(0, 0, 0.089159, 0, 0, 0))
            .origin(lift, Pose.of(0.001, 0, 0, 1.5708, 0, 0))
            .origin(elbow, Pose.of(0.2289, 0, 0, 0, 0, 0))
            .origin(joint(null, JointType.FIXED, null), Pose.of(0, 0, 0.01, 0, 0, 0))
            .build(Pose.of(0, 0, 0.02, 0, 0, Math.PI / 2));
    arm.setBase(base());
    arm.setRadius(0.025);
    Contact contact = FACTORY.createContact();
    contact.setFirst("foot");
    contact.setSecond("upper");
    arm.getContacts().add(contact);
    arm.setTool(pen());
    return arm;
  }

  private static Joint joint(String name, JointType type, Double speed) {
    Joint joint = FACTORY.createJoint();
    joint.setName(name);
    joint.setType(type);
    if (speed != null) {
      joint.setLimits(FACTORY.createLimits());
      joint.getLimits().setSpeed(speed);
    }
    return joint;
  }

  private static Link base() {
    Mesh mesh = FACTORY.createMesh();
    mesh.setFile("package://demo/base.stl");
    mesh.setScale(ModelGeometry.vector(new Vector3(0.001, 0.001, 0.001)));
    Link base = FACTORY.createLink();
    base.setName("foot");
    base.getShapes().add(placed(mesh, 0, ShapeUse.COLLISION));
    return base;
  }

  private static Link upperArm() {
    Link link = FACTORY.createLink();
    link.setName("upper");
    link.setInertia(mass(3.7, 0.01));
    link.getInertia().setIxx(0.01);
    link.getInertia().setIyy(0.02);
    link.getInertia().setIzz(0.007);
    link.getInertia().setIxz(-1e-9);
    Cylinder cylinder = FACTORY.createCylinder();
    cylinder.setRadius(0.06);
    cylinder.setLength(0.15);
    cylinder.setColor("#8899aa");
    Box box = FACTORY.createBox();
    box.setSize(ModelGeometry.vector(new Vector3(0.01, 0.02, 0.03)));
    link.getShapes().add(placed(cylinder, 0.01, ShapeUse.VISUAL));
    link.getShapes().add(placed(box, 0, ShapeUse.BOTH));
    return link;
  }

  private static Tool pen() {
    Capsule capsule = FACTORY.createCapsule();
    capsule.setRadius(0.004);
    capsule.setLength(0.1);
    Tool tool = FACTORY.createTool();
    tool.setName("pen");
    tool.setCenter(above(0.1));
    tool.setInertia(mass(0.02, 0));
    tool.getShapes().add(placed(capsule, 0.05, ShapeUse.BOTH));
    tool.setGripper(FACTORY.createGripper());
    tool.getGripper().setTime(0.5);
    return tool;
  }

  private static Inertia mass(double mass, double height) {
    Inertia inertia = FACTORY.createInertia();
    inertia.setMass(mass);
    inertia.setCenter(ModelGeometry.vector(new Vector3(0, 0, height)));
    return inertia;
  }

  private static Shape placed(Shape shape, double height, ShapeUse use) {
    shape.setPlacement(above(height));
    shape.setUse(use);
    return shape;
  }

  private static Placement above(double height) {
    return ModelGeometry.placement(Pose.of(new Vector3(0, 0, height)));
  }
}
