package dev.armature.model;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Device;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.Mesh;
import dev.armature.model.robot.Mimic;
import dev.armature.model.robot.RobotFactory;
import dev.armature.model.robot.RobotModel;
import dev.armature.model.robot.Servo;

/** Small models that keep every rule. */
final class Samples {
  static final RobotFactory FACTORY = RobotFactory.eINSTANCE;

  private Samples() {}

  static Joint joint(String name, JointType type) {
    Joint joint = FACTORY.createJoint();
    joint.setName(name);
    joint.setType(type);
    return joint;
  }

  static void follow(Joint follower, Joint leader, double ratio, double offset) {
    Mimic mimic = FACTORY.createMimic();
    mimic.setLeader(leader);
    mimic.setRatio(ratio);
    mimic.setOffset(offset);
    follower.setMimic(mimic);
  }

  /** An arm with a joint, a slider and a mimic, a mesh on its base, and a device. */
  static RobotModel model() {
    Joint first = joint("j1", JointType.REVOLUTE);
    first.setRange(ModelGeometry.interval(-1, Double.POSITIVE_INFINITY));
    first.setLimits(FACTORY.createLimits());
    first.getLimits().setSpeed(0.1 + 0.2);
    Joint third = joint("j3", JointType.REVOLUTE);
    follow(third, first, -2, 0.5);
    Arm arm =
        new ArmBuilder("蓝 <&\">")
            .origin(first, Pose.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6))
            .origin(joint("j2", JointType.PRISMATIC), Pose.IDENTITY)
            .origin(third, Pose.of(Vector3.X))
            .build(Pose.of(Vector3.X));
    Mesh mesh = FACTORY.createMesh();
    mesh.setFile("package://p/a.stl");
    arm.setBase(FACTORY.createLink());
    arm.getBase().getShapes().add(mesh);
    Device device = FACTORY.createDevice();
    device.setName("Desk");
    device.setArm(arm);
    device.setDriver("simulator");
    for (int i = 0; i < 2; i++) {
      Servo servo = FACTORY.createServo();
      servo.setJoint(arm.getJoints().get(i));
      servo.setId(i);
      device.getServos().add(servo);
    }
    RobotModel model = FACTORY.createRobotModel();
    model.getArms().add(arm);
    model.getDevices().add(device);
    return model;
  }
}
