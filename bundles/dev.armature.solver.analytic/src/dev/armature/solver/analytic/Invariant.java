package dev.armature.solver.analytic;

import dev.armature.kinematics.Axis;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;

/** Something that a run of joints leaves where it is. Lengths are in arm lengths. */
record Invariant(Shape shape, Vector3 point, Vector3 normal) {
  enum Shape {
    POINT,
    PLANE,
    /** The normal alone: the run may slide along it. */
    DIRECTION
  }

  static Invariant point(Vector3 point) {
    return new Invariant(Shape.POINT, point, Vector3.ZERO);
  }

  static Invariant plane(Vector3 normal) {
    return new Invariant(Shape.PLANE, Vector3.ZERO, normal);
  }

  static Invariant direction(Vector3 direction) {
    return new Invariant(Shape.DIRECTION, Vector3.ZERO, direction);
  }

  Invariant moved(Pose motion) {
    return new Invariant(shape, motion.apply(point), motion.rotation().apply(normal));
  }

  /** How far a joint is from leaving this in place: zero if it does. */
  double defect(Axis axis) {
    if (axis.turns()) {
      return shape == Shape.POINT ? axis.distanceTo(point) : axis.sineTo(normal);
    }
    return switch (shape) {
      case POINT -> 1;
      case PLANE -> Math.abs(normal.dot(axis.direction()));
      case DIRECTION -> 0;
    };
  }

  /** Whether there is a {@link #measure} between the two. A point and a direction have none. */
  boolean pairsWith(Invariant other) {
    return shape != Shape.DIRECTION && other.shape != Shape.DIRECTION
        || shape != Shape.POINT && other.shape != Shape.POINT;
  }

  /** Half a squared distance, a height or a cosine: what moving both together does not change. */
  double measure(Invariant other) {
    Vector3 apart = point.minus(other.point);
    if (shape == Shape.POINT) {
      return other.shape == Shape.POINT ? apart.dot(apart) / 2 : other.normal.dot(apart);
    }
    return other.shape == Shape.POINT ? -normal.dot(apart) : normal.dot(other.normal);
  }

  /** How the measure to another changes as a joint moves this one. */
  Equation measureAlong(Axis axis, Invariant other) {
    double now = measure(other);
    Vector3 w = axis.direction();
    boolean isPoint = shape == Shape.POINT;
    boolean toPoint = other.shape == Shape.POINT;
    if (!axis.turns()) {
      Vector3 gradient =
          isPoint
              ? (toPoint ? point.minus(other.point) : other.normal)
              : (toPoint ? normal.negated() : Vector3.ZERO);
      return new Equation(isPoint && toPoint ? 0.5 : 0, gradient.dot(w), now);
    }
    // What changes is a dot product with a vector that turns.
    Vector3 turning = isPoint ? point.minus(axis.point()) : normal;
    Vector3 fixed = toPoint ? other.point.minus(axis.point()) : other.normal;
    double sign = isPoint && toPoint ? -1 : 1;
    Vector3 across = w.cross(turning);
    double a = sign * across.dot(w.cross(fixed));
    return new Equation(a, sign * across.dot(fixed), now - a);
  }
}
