package dev.armature.planner;

import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import java.util.Locale;

/** The six directions in which a tool can be jogged, which are also the six numbers of its pose. */
public enum JogAxis {
  X(Vector3.X, JointKind.PRISMATIC),
  Y(Vector3.Y, JointKind.PRISMATIC),
  Z(Vector3.Z, JointKind.PRISMATIC),
  ROLL(Vector3.X, JointKind.REVOLUTE),
  PITCH(Vector3.Y, JointKind.REVOLUTE),
  YAW(Vector3.Z, JointKind.REVOLUTE);

  private final Vector3 axis;
  private final JointKind kind;

  JogAxis(Vector3 axis, JointKind kind) {
    this.axis = axis;
    this.kind = kind;
  }

  /** As programs write it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it is an angle or a length. */
  public JointKind kind() {
    return kind;
  }

  public double of(Pose pose) {
    return axis.dot(kind == JointKind.REVOLUTE ? pose.rotation().rollPitchYaw() : pose.position());
  }

  /** A step as a shift, in the frame that some axes are given in. */
  public Vector3 shift(double amount, Rotation axes) {
    return kind == JointKind.REVOLUTE ? Vector3.ZERO : axes.apply(axis).times(amount);
  }

  /** Likewise as a turn. */
  public Rotation turn(double amount, Rotation axes) {
    return kind == JointKind.REVOLUTE
        ? Rotation.about(axes.apply(axis), amount)
        : Rotation.IDENTITY;
  }

  /** A pose shifted along, or turned on the spot about, one of some axes. */
  Pose moved(Pose pose, double amount, Rotation axes) {
    return new Pose(
        pose.position().plus(shift(amount, axes)), turn(amount, axes).compose(pose.rotation()));
  }
}
