package dev.armature.model.robot.util;

public class RobotSwitch<T> extends org.eclipse.emf.ecore.util.Switch<T> {
  protected static dev.armature.model.robot.RobotPackage modelPackage = null;
  public RobotSwitch() {}
  public T caseArm(dev.armature.model.robot.Arm p0) { throw null; }
  public T caseBody(dev.armature.model.robot.Body p0) { throw null; }
  public T caseBox(dev.armature.model.robot.Box p0) { throw null; }
  public T caseCapsule(dev.armature.model.robot.Capsule p0) { throw null; }
  public T caseCell(dev.armature.model.robot.Cell p0) { throw null; }
  public T caseContact(dev.armature.model.robot.Contact p0) { throw null; }
  public T caseCylinder(dev.armature.model.robot.Cylinder p0) { throw null; }
  public T caseDevice(dev.armature.model.robot.Device p0) { throw null; }
  public T caseFrame(dev.armature.model.robot.Frame p0) { throw null; }
  public T caseGripper(dev.armature.model.robot.Gripper p0) { throw null; }
  public T caseInertia(dev.armature.model.robot.Inertia p0) { throw null; }
  public T caseInterval(dev.armature.model.robot.Interval p0) { throw null; }
  public T caseJoint(dev.armature.model.robot.Joint p0) { throw null; }
  public T caseLimits(dev.armature.model.robot.Limits p0) { throw null; }
  public T caseLink(dev.armature.model.robot.Link p0) { throw null; }
  public T caseMesh(dev.armature.model.robot.Mesh p0) { throw null; }
  public T caseMimic(dev.armature.model.robot.Mimic p0) { throw null; }
  public T caseNamed(dev.armature.model.robot.Named p0) { throw null; }
  public T casePart(dev.armature.model.robot.Part p0) { throw null; }
  public T casePlacement(dev.armature.model.robot.Placement p0) { throw null; }
  public T casePlane(dev.armature.model.robot.Plane p0) { throw null; }
  public T caseRobotModel(dev.armature.model.robot.RobotModel p0) { throw null; }
  public T caseServo(dev.armature.model.robot.Servo p0) { throw null; }
  public T caseSetting(dev.armature.model.robot.Setting p0) { throw null; }
  public T caseShape(dev.armature.model.robot.Shape p0) { throw null; }
  public T caseSocket(dev.armature.model.robot.Socket p0) { throw null; }
  public T caseSphere(dev.armature.model.robot.Sphere p0) { throw null; }
  public T caseTool(dev.armature.model.robot.Tool p0) { throw null; }
  public T caseVector(dev.armature.model.robot.Vector p0) { throw null; }
  public T defaultCase(org.eclipse.emf.ecore.EObject p0) { throw null; }
  protected T doSwitch(int p0, org.eclipse.emf.ecore.EObject p1) { throw null; }
  protected boolean isSwitchFor(org.eclipse.emf.ecore.EPackage p0) { throw null; }
}
