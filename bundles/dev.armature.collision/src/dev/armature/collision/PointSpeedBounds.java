package dev.armature.collision;

import dev.armature.collision.ColliderPoses.IndexedCollider;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import java.util.List;

/**
 * Bounds on how fast any point of a collider's core moves, given how fast the segments do.
 *
 * <p>A segment's lever arm is the most that such a point can move for one unit of the segment's own
 * motion: 1 for a slider, and for a turning segment the point's greatest distance from the axis,
 * however the segments beyond it stand.
 */
final class PointSpeedBounds {
  private final double[] leverArms;
  private final boolean[] turns;

  /**
   * Finds the lever arms by moving a bounding sphere toward the base, widened at each segment to
   * hold all its positions.
   *
   * @param middle with spread, the amounts by which each segment moves: middle ± spread
   */
  PointSpeedBounds(Chain chain, IndexedCollider indexed, double[] middle, double[] spread) {
    List<Segment> segments = chain.segments();
    int own = indexed.collider().link() - 1;
    leverArms = new double[own + 1];
    turns = new boolean[own + 1];
    Vector3 centre = indexed.local().centre();
    double radius = indexed.local().radius() - indexed.local().solid().shape().roundingRadius();
    for (int i = own; i >= 0; i--) {
      Vector3 axis = segments.get(i).axis();
      turns[i] = segments.get(i).kind() == JointKind.REVOLUTE;
      if (turns[i]) {
        radius += centre.cross(axis).norm();
        centre = axis.times(centre.dot(axis));
        leverArms[i] = i == own ? Math.min(radius, indexed.local().maxDistanceFrom(axis)) : radius;
      } else {
        double min = middle[i] - spread[i];
        double max = middle[i] + spread[i];
        if (i == own && indexed.collider().telescopic()) {
          min = Math.min(min, 0);
          max = Math.max(max, 0);
        }
        radius += (max - min) / 2;
        centre = centre.plus(axis.times((min + max) / 2));
        leverArms[i] = 1;
      }
      centre = segments.get(i).origin().apply(centre);
    }
  }

  /** How far a segment has turned or slid. */
  static double displacement(Segment segment, JointVector q) {
    return segment.ratio() * q.get(segment.joint()) + segment.offset();
  }

  /** The greatest speed of a point, seen from a link nearer the base. */
  double speed(int fromLink, double[] speeds) {
    double sum = 0;
    for (int i = fromLink; i < leverArms.length; i++) {
      sum += leverArms[i] * speeds[i];
    }
    return sum;
  }

  /**
   * The greatest acceleration of a point, seen from a link nearer the base. The point's second
   * derivative by two segments is at most the outer one's lever arm if the inner one turns, and
   * zero if it slides.
   */
  double acceleration(int fromLink, double[] speeds, double[] accelerations) {
    double sum = 0;
    double spin = 0;
    for (int i = fromLink; i < leverArms.length; i++) {
      double own = turns[i] ? speeds[i] : 0;
      sum += leverArms[i] * (accelerations[i] + speeds[i] * (2 * spin + own));
      spin += own;
    }
    return sum;
  }
}
