package dev.armature.collision;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;

/**
 * A named solid that is fixed to a link of a chain, or stands still.
 *
 * @param name as messages show it; the colliders of one thing share it
 * @param link an index into {@link Chain#linkPoses}; 0 for whatever stands still
 * @param solid in that link's frame
 * @param telescopic whether the solid, a sphere on a sliding link, is drawn out into a capsule that
 *     reaches back to where it lies when the link has not slid
 */
public record Collider(String name, int link, PlacedShape solid, boolean telescopic) {
  public Collider {
    if (link != 0 && solid.shape() instanceof ConvexShape.HalfSpace) {
      throw new IllegalArgumentException(name + " is a half-space, and cannot move");
    }
    if (telescopic && !(link > 0 && solid.shape() instanceof ConvexShape.SphereShape)) {
      throw new IllegalArgumentException(name + " is telescopic, but no sphere on a moving link");
    }
  }

  /** A rigid collider. */
  public Collider(String name, int link, PlacedShape solid) {
    this(name, link, solid, false);
  }

  /** The same solid on the chain's {@link Chain#reversed} form. */
  public Collider reversed(Chain chain) {
    int last = chain.segments().size();
    if (telescopic) { // the sphere is then the rod's other end, on the link before
      return new Collider(name, last - link + 1, solid, true);
    }
    Pose next = link == last ? chain.tip() : chain.segments().get(link).origin();
    return new Collider(name, last - link, solid.placed(next.inverse()));
  }

  /** The same solid on a chain that has been {@link Chain#placed}. */
  public Collider placed(Pose base) {
    return link == 0 ? new Collider(name, 0, solid.placed(base)) : this;
  }

  /** The solid in the base frame, at these joints. */
  public PlacedShape at(Chain chain, JointVector q) {
    return at(chain, q, chain.linkPoses(q).get(link));
  }

  PlacedShape at(Chain chain, JointVector q, Pose linkPose) {
    if (!telescopic) {
      return solid.placed(linkPose);
    }
    Segment slider = chain.segments().get(link - 1);
    Vector3 head = solid.pose().position();
    Vector3 tail = head.minus(slider.axis().times(PointSpeedBounds.displacement(slider, q)));
    return PlacedShape.capsule(tail, head, solid.shape().roundingRadius()).placed(linkPose);
  }
}
