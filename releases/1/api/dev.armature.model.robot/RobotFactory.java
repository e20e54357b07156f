package dev.armature.model.robot;

public interface RobotFactory extends org.eclipse.emf.ecore.EFactory {
  RobotFactory eINSTANCE = null;
  Arm createArm();
  Box createBox();
  Capsule createCapsule();
  Cell createCell();
  Contact createContact();
  Cylinder createCylinder();
  Device createDevice();
  Frame createFrame();
  Gripper createGripper();
  Inertia createInertia();
  Interval createInterval();
  Joint createJoint();
  Limits createLimits();
  Link createLink();
  Mesh createMesh();
  Mimic createMimic();
  Part createPart();
  Placement createPlacement();
  Plane createPlane();
  RobotModel createRobotModel();
  Servo createServo();
  Setting createSetting();
  Socket createSocket();
  Sphere createSphere();
  Tool createTool();
  Vector createVector();
  RobotPackage getRobotPackage();
}
