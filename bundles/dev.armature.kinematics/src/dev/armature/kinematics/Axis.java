package dev.armature.kinematics;

/**
 * The line that a joint turns about or slides along.
 *
 * @param point any point on it
 * @param direction of length 1
 */
public record Axis(JointKind kind, Vector3 point, Vector3 direction) {
  public boolean turns() {
    return kind == JointKind.REVOLUTE;
  }

  /** The motion of everything beyond the joint when it moves by an amount: exp(ξθ). */
  public Pose motion(double amount) {
    if (!turns()) {
      return Pose.of(direction.times(amount));
    }
    Rotation turn = Rotation.about(direction, amount);
    return new Pose(point.minus(turn.apply(point)), turn);
  }

  /** The velocity of a point beyond the joint, for a joint speed of 1. */
  public Vector3 velocityAt(Vector3 position) {
    return turns() ? direction.cross(position.minus(point)) : direction;
  }

  /** The point of the line that is nearest a position. */
  public Vector3 nearest(Vector3 position) {
    return point.plus(direction.times(direction.dot(position.minus(point))));
  }

  /** The point of the line that is nearest another line; any point if they are parallel. */
  public Vector3 nearest(Axis other) {
    Vector3 normal = direction.cross(other.direction);
    double square = normal.dot(normal);
    if (square < 1e-8) {
      return point;
    }
    double along = other.point.minus(point).cross(other.direction).dot(normal) / square;
    return point.plus(direction.times(along));
  }

  public double distanceTo(Vector3 position) {
    return direction.cross(position.minus(point)).norm();
  }

  /** The sine of its angle with a unit vector: zero if they are parallel. */
  public double sineTo(Vector3 other) {
    return direction.cross(other).norm();
  }
}
