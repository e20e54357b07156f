package dev.armature.model;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.RobotFactory;

/**
 * Lays joints out along an arm, from the base, in any notation.
 *
 * <p>The caller makes each joint, with its type, axis, range and link. The link's shapes are given
 * in the frame that the notation gives that link, and are moved to the model's link frame here.
 */
public final class ArmBuilder {
  private final Arm arm = RobotFactory.eINSTANCE.createArm();

  /** The notation's current frame in the last link's. */
  private Pose frame = Pose.IDENTITY;

  public ArmBuilder(String name) {
    arm.setName(name);
  }

  /** Adds a joint whose frame is at {@code origin} in the previous one, as in URDF. */
  public ArmBuilder origin(Joint joint, Pose origin) {
    return add(joint, origin, Pose.IDENTITY);
  }

  /** Adds a row of a standard table: Rz(theta)·Tz(d)·Tx(a)·Rx(alpha). */
  public ArmBuilder standardDh(Joint joint, DhRow row) {
    return add(joint, Pose.IDENTITY, row.alongZ().compose(row.alongX()));
  }

  /** Adds a row of a modified (Craig) table: Rx(alpha)·Tx(a)·Rz(theta)·Tz(d). */
  public ArmBuilder modifiedDh(Joint joint, DhRow row) {
    return add(joint, row.alongX().compose(row.alongZ()), Pose.IDENTITY);
  }

  /**
   * Adds a screw of a product of exponentials. Its axis, the point and the link's shapes are all in
   * the base frame with every joint at zero.
   */
  public ArmBuilder screw(Joint joint, Vector3 through) {
    return add(joint, Pose.of(through), Pose.of(through.negated()));
  }

  /** The arm, with its flange at {@code tip} in the notation's last frame (screws: the base's). */
  public Arm build(Pose tip) {
    arm.setFlange(ModelGeometry.placement(frame.compose(tip)));
    return arm;
  }

  private ArmBuilder add(Joint joint, Pose before, Pose after) {
    joint.setOrigin(ModelGeometry.placement(frame.compose(before)));
    if (joint.getLink() != null && !after.equals(Pose.IDENTITY)) {
      ModelGeometry.reframe(joint.getLink(), after);
    }
    arm.getJoints().add(joint);
    frame = after;
    return this;
  }
}
