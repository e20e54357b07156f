package dev.armature.motion.route;

import dev.armature.collision.BoundedMotion;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.JointVector;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * The room that a route has. Every check first asks whether to stop, and if so throws {@link
 * CancellationException}.
 *
 * @param near holds where the route leaves or reaches an end, at which things may be close
 * @param open holds for the rest
 */
record ValidityChecker(
    CollisionModel near, CollisionModel open, List<JointVector> ends, BooleanSupplier cancelled) {
  /** The share of a curve, at each end, in which it may come away from what it started close to. */
  private static final double APPROACH = 0.2;

  /** The same share of a straight move from or to an end. */
  private static final double EDGE_APPROACH = 1.0 / 3;

  /**
   * Keeps a clearance.
   *
   * @param strict whether what is close at an end must be left behind
   */
  static ValidityChecker of(
      CollisionModel world,
      double clearance,
      boolean strict,
      List<JointVector> ends,
      BooleanSupplier cancelled) {
    CollisionModel near = world.nearEnds(clearance, ends);
    return new ValidityChecker(
        near, strict ? world.betweenEnds(clearance, ends) : near, ends, cancelled);
  }

  /** Whether a route may turn here. */
  boolean isOpen(JointVector q) {
    poll();
    return open.check(q).isEmpty();
  }

  boolean isFree(JointVector from, JointVector to) {
    poll();
    if (open == near || !ends.contains(from) && !ends.contains(to)) {
      return open.isFree(BoundedMotion.straight(from, to));
    }
    JointVector out =
        ends.contains(from) ? ConfigurationSpace.between(from, to, EDGE_APPROACH) : from;
    JointVector in = ends.contains(to) ? ConfigurationSpace.between(to, from, EDGE_APPROACH) : to;
    return open.isFree(BoundedMotion.straight(out, in))
        && near.isFree(BoundedMotion.straight(from, to));
  }

  boolean isFree(UniformBSpline curve) {
    return isFree(curve, 0, curve.length());
  }

  /** Whether the curve is free between two values of its parameter. */
  boolean isFree(UniformBSpline curve, double from, double to) {
    poll();
    double length = curve.length();
    if (open == near) {
      return isFree(near, curve, Math.max(from, 0), Math.min(to, length));
    }
    double out = APPROACH * length;
    double in = length - out;
    return isFree(open, curve, Math.max(from, out), Math.min(to, in))
        && isFree(near, curve, Math.max(from, 0), Math.min(to, out))
        && isFree(near, curve, Math.max(from, in), Math.min(to, length));
  }

  private static boolean isFree(
      CollisionModel model, UniformBSpline curve, double from, double to) {
    return from >= to || model.isFree(curve.part(from, to));
  }

  private void poll() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
