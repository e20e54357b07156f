package dev.armature.solver.analytic;

import dev.armature.kinematics.Axis;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;

/** Something that a run of joints leaves where it is. Lengths are in arm lengths. */
record MotionInvariant(InvariantKind kind, Vector3 point, Vector3 normal) {
  enum InvariantKind {
    POINT,
    PLANE,
    /** The normal alone: the run may slide along it. */
    DIRECTION
  }

  static MotionInvariant point(Vector3 point) {
    return new MotionInvariant(InvariantKind.POINT, point, Vector3.ZERO);
  }

  static MotionInvariant plane(Vector3 normal) {
    return new MotionInvariant(InvariantKind.PLANE, Vector3.ZERO, normal);
  }

  static MotionInvariant direction(Vector3 direction) {
    return new MotionInvariant(InvariantKind.DIRECTION, Vector3.ZERO, direction);
  }

  MotionInvariant moved(Pose motion) {
    return new MotionInvariant(kind, motion.apply(point), motion.rotation().apply(normal));
  }

  /** How far a joint is from leaving this in place: zero if it does. */
  double deviation(Axis axis) {
    if (axis.turns()) {
      return kind == InvariantKind.POINT ? axis.distanceTo(point) : axis.sineTo(normal);
    }
    return switch (kind) {
      case POINT -> 1;
      case PLANE -> Math.abs(normal.dot(axis.direction()));
      case DIRECTION -> 0;
    };
  }

  /** Whether there is a {@link #measure} between the two. A point and a direction have none. */
  boolean pairsWith(MotionInvariant other) {
    return kind != InvariantKind.DIRECTION && other.kind != InvariantKind.DIRECTION
        || kind != InvariantKind.POINT && other.kind != InvariantKind.POINT;
  }

  /** Half a squared distance, a height or a cosine: what moving both together does not change. */
  double measure(MotionInvariant other) {
    Vector3 apart = point.minus(other.point);
    if (kind == InvariantKind.POINT) {
      return other.kind == InvariantKind.POINT ? apart.dot(apart) / 2 : other.normal.dot(apart);
    }
    return other.kind == InvariantKind.POINT ? -normal.dot(apart) : normal.dot(other.normal);
  }

  /** How the measure to another changes as a joint moves this one. */
  JointEquation measureAlong(Axis axis, MotionInvariant other) {
    double now = measure(other);
    Vector3 w = axis.direction();
    boolean isPoint = kind == InvariantKind.POINT;
    boolean toPoint = other.kind == InvariantKind.POINT;
    if (!axis.turns()) {
      Vector3 gradient =
          isPoint
              ? (toPoint ? point.minus(other.point) : other.normal)
              : (toPoint ? normal.negated() : Vector3.ZERO);
      return new JointEquation(isPoint && toPoint ? 0.5 : 0, gradient.dot(w), now);
    }
    // What changes is a dot product with a vector that turns.
    Vector3 turning = isPoint ? point.minus(axis.point()) : normal;
    Vector3 fixed = toPoint ? other.point.minus(axis.point()) : other.normal;
    double sign = isPoint && toPoint ? -1 : 1;
    Vector3 across = w.cross(turning);
    double a = sign * across.dot(w.cross(fixed));
    return new JointEquation(a, sign * across.dot(fixed), now - a);
  }
}
