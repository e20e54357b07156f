package dev.armature.kinematics.ik;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;

/** Where the tip is to be, in the base frame. The kind says how much of the pose counts. */
public record Target(Pose pose, Kind kind) {
  /** How much of a pose counts. */
  public enum Kind {
    /** All of it. */
    POSE(6),
    /** The position alone. */
    POSITION(3),
    /** The position and the direction of the z axis; the tip may spin about that. */
    APPROACH(5);

    private final int constraints;

    Kind(int constraints) {
      this.constraints = constraints;
    }

    /** The number of joints that it takes to meet any such target. */
    public int constraints() {
      return constraints;
    }
  }

  public static Target pose(Pose pose) {
    return new Target(pose, Kind.POSE);
  }

  public static Target position(Vector3 position) {
    return new Target(Pose.of(position), Kind.POSITION);
  }

  /** A position, with the tip's z axis along a direction of any length but zero. */
  public static Target approach(Vector3 position, Vector3 direction) {
    return new Target(new Pose(position, Rotation.between(Vector3.Z, direction)), Kind.APPROACH);
  }

  /** How far a tip's pose is from the position, in metres. */
  public double distanceTo(Pose tip) {
    return pose.position().distanceTo(tip.position());
  }

  /** How far a tip's pose is from as much of the orientation as counts, in radians. */
  public double angleTo(Pose tip) {
    return switch (kind) {
      case POSE -> pose.rotation().angleTo(tip.rotation());
      case POSITION -> 0;
      case APPROACH -> pose.rotation().axisZ().angleTo(tip.rotation().axisZ());
    };
  }
}
