package dev.armature.collision;

import dev.armature.collision.ColliderPoses.IndexedCollider;
import dev.armature.kinematics.Vector3;

/**
 * Two colliders that must be kept apart.
 *
 * @param inner on a link nearer the base than the outer one's
 * @param limit a distance below this is a collision; negative where they may touch
 * @param tolerance between the moments at which a sweep looks, they may pass the limit by this much
 */
record ColliderPair(IndexedCollider inner, IndexedCollider outer, double limit, double tolerance) {
  /** The fraction by which distances may fall short, where only a bound is needed. */
  private static final double RELATIVE_ERROR = 0.05;

  /** The least total thickness at which one thing passing through another must overlap enough. */
  private static final double MIN_THICKNESS = 2.4 * CollisionModel.SWEEP_TOLERANCE;

  /** A pair that may touch, unless both are so thin that a touch would hide a crossing. */
  static ColliderPair of(IndexedCollider inner, IndexedCollider outer) {
    double thickness =
        inner.local().solid().shape().thickness() + outer.local().solid().shape().thickness();
    double padding = Math.max(0, MIN_THICKNESS - thickness) / 2;
    return new ColliderPair(
        inner,
        outer,
        padding - CollisionModel.CONTACT_TOLERANCE,
        CollisionModel.SWEEP_TOLERANCE - CollisionModel.CONTACT_TOLERANCE);
  }

  /** The gap, or a mere lower bound if they are well apart. */
  Separation estimate(ColliderPoses poses) {
    BoundedSolid a = poses.of(inner);
    BoundedSolid b = poses.of(outer);
    double rough = a.distanceLowerBound(b);
    if (rough - Math.max(0, limit) > b.radius() / 4) {
      return Separation.atLeast(rough);
    }
    Separation gap = Separation.between(a.solid(), b.solid(), RELATIVE_ERROR);
    return limit > 0 && isCollision(gap) ? measure(poses) : gap;
  }

  Separation measure(ColliderPoses poses) {
    return Separation.between(poses.of(inner).solid(), poses.of(outer).solid(), Separation.EXACT);
  }

  boolean isCollision(Separation gap) {
    return gap.distance() < limit;
  }

  /** The distance along a direction in the inner solid's frame. */
  double along(Vector3 normal, ColliderPoses poses) {
    return Separation.along(normal, poses.of(inner).solid(), poses.of(outer).solid());
  }

  Clearance clearance(ColliderPoses poses) {
    Separation gap = measure(poses);
    return new Clearance(
        outer.collider().name(),
        inner.collider().name(),
        Math.max(0, gap.distance()),
        poses.of(inner).solid().pose().apply(gap.point()));
  }

  Collision collision(ColliderPoses poses, double time, boolean certain) {
    Clearance at = clearance(poses);
    return new Collision(at.first(), at.second(), time, poses.joints(), at.point(), certain);
  }
}
