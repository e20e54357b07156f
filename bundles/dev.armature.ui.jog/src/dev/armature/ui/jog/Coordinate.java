package dev.armature.ui.jog;

import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import java.util.Locale;

/** The six directions in which a tool can be jogged, which are also the six numbers of its pose. */
public enum Coordinate {
  X(Vector3.X, JointKind.PRISMATIC),
  Y(Vector3.Y, JointKind.PRISMATIC),
  Z(Vector3.Z, JointKind.PRISMATIC),
  ROLL(Vector3.X, JointKind.REVOLUTE),
  PITCH(Vector3.Y, JointKind.REVOLUTE),
  YAW(Vector3.Z, JointKind.REVOLUTE);

  private final Vector3 axis;
  private final JointKind kind;

  Coordinate(Vector3 axis, JointKind kind) {
    this.axis = axis;
    this.kind = kind;
  }

  /** As programs write it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it is an angle or a length. */
  JointKind kind() {
    return kind;
  }

  double of(Pose pose) {
    return axis.dot(kind == JointKind.REVOLUTE ? pose.rotation().rollPitchYaw() : pose.position());
  }

  /** A pose shifted along, or turned on the spot about, an axis of the base or of its own. */
  Pose moved(Pose pose, double amount, boolean inToolFrame) {
    Vector3 direction = inToolFrame ? pose.rotation().apply(axis) : axis;
    return kind == JointKind.REVOLUTE
        ? new Pose(pose.position(), Rotation.about(direction, amount).compose(pose.rotation()))
        : new Pose(pose.position().plus(direction.times(amount)), pose.rotation());
  }
}
