package dev.armature.collision;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;

/** A shape at a pose. */
public record Solid(Shape shape, Pose pose) {
  /** All points within the radius of the line from one point to another. */
  public static Solid capsule(Vector3 from, Vector3 to, double radius) {
    double length = from.distanceTo(to);
    Rotation along =
        length < 1e-12 ? Rotation.IDENTITY : Rotation.between(Vector3.Z, to.minus(from));
    return new Solid(new Shape.Capsule(radius, length), new Pose(from.plus(to).times(0.5), along));
  }

  /** The same solid seen from outside, given the pose of the frame that it is in now. */
  public Solid placed(Pose frame) {
    return new Solid(shape, frame.compose(pose));
  }

  /**
   * The distance to another solid in the same frame; zero if they touch or overlap.
   *
   * @throws UnsupportedOperationException if both are half-spaces
   */
  public double distanceTo(Solid other) {
    return Math.max(0, gapTo(other).distance());
  }

  /** The distance to a point; zero inside. */
  public double distanceTo(Vector3 point) {
    return distanceTo(new Solid(new Shape.Sphere(0), Pose.of(point)));
  }

  private Gap gapTo(Solid other) {
    return other.shape instanceof Shape.HalfSpace
        ? Gap.between(other, this, Gap.EXACT)
        : Gap.between(this, other, Gap.EXACT);
  }
}
