package dev.armature.kinematics;

/**
 * One moving link of a chain, and how it hangs on the link before it.
 *
 * <p>Most segments have a joint of their own, with ratio 1 and offset 0. A segment that mimics
 * another, as in a parallelogram linkage, shares that one's joint.
 *
 * @param origin this link's frame in the frame of the link before, when it has not moved
 * @param axis a direction in this link's frame, through its origin; stored with length 1
 * @param joint the index of the joint that drives it
 * @param ratio it moves by {@code ratio × joint value + offset}
 */
public record Segment(
    Pose origin, JointKind kind, Vector3 axis, int joint, double ratio, double offset) {
  public Segment {
    axis = axis.normalized();
  }

  /** A segment that its joint drives directly. */
  public Segment(Pose origin, JointKind kind, Vector3 axis, int joint) {
    this(origin, kind, axis, joint, 1, 0);
  }

  /** This link's frame in the frame of the link before, at a value of its joint. */
  public Pose poseAt(double jointValue) {
    double amount = ratio * jointValue + offset;
    return origin.compose(
        kind == JointKind.REVOLUTE
            ? Pose.of(Rotation.about(axis, amount))
            : Pose.of(axis.times(amount)));
  }

  Segment drivenBy(int other) {
    return new Segment(origin, kind, axis, other, ratio, offset);
  }
}
