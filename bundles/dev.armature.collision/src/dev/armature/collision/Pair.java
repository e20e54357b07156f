package dev.armature.collision;

import dev.armature.collision.Posture.Member;
import dev.armature.kinematics.Vector3;

/**
 * Two colliders that must be kept apart.
 *
 * @param inner on a link nearer the base than the outer one's
 * @param limit a distance below this is a collision; negative where they may touch
 * @param slack between the moments at which a sweep looks, they may pass the limit by this much
 */
record Pair(Member inner, Member outer, double limit, double slack) {
  /** The fraction by which distances may fall short, where only a bound is needed. */
  private static final double ERROR = 0.05;

  /** The least total thickness at which one thing passing through another must overlap enough. */
  private static final double THINNEST = 2.4 * CollisionModel.GRAZE;

  /** A pair that may touch, unless both are so thin that a touch would hide a crossing. */
  static Pair of(Member inner, Member outer) {
    double thickness =
        inner.local().solid().shape().thickness() + outer.local().solid().shape().thickness();
    double padding = Math.max(0, THINNEST - thickness) / 2;
    return new Pair(
        inner, outer, padding - CollisionModel.TOUCH, CollisionModel.GRAZE - CollisionModel.TOUCH);
  }

  /** The gap, or a mere lower bound if they are well apart. */
  Gap estimate(Posture posture) {
    Bounded a = posture.of(inner);
    Bounded b = posture.of(outer);
    double rough = a.roughDistanceTo(b);
    if (rough - Math.max(0, limit) > b.radius() / 4) {
      return Gap.atLeast(rough);
    }
    Gap gap = Gap.between(a.solid(), b.solid(), ERROR);
    return limit > 0 && isHit(gap) ? measure(posture) : gap;
  }

  Gap measure(Posture posture) {
    return Gap.between(posture.of(inner).solid(), posture.of(outer).solid(), Gap.EXACT);
  }

  boolean isHit(Gap gap) {
    return gap.distance() < limit;
  }

  /** The distance along a direction in the inner solid's frame. */
  double along(Vector3 normal, Posture posture) {
    return Gap.along(normal, posture.of(inner).solid(), posture.of(outer).solid());
  }

  Clearance clearance(Posture posture) {
    Gap gap = measure(posture);
    return new Clearance(
        outer.collider().name(),
        inner.collider().name(),
        Math.max(0, gap.distance()),
        posture.of(inner).solid().pose().apply(gap.point()));
  }

  Collision collision(Posture posture, double time, boolean certain) {
    Clearance at = clearance(posture);
    return new Collision(at.first(), at.second(), time, posture.joints(), at.point(), certain);
  }
}
