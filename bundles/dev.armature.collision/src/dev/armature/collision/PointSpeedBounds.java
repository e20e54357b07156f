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
 * <p>A segment's lever is the most that such a point can move for one unit of the segment's own
 * motion: 1 for a slider, and for a turning segment the point's greatest distance from the axis,
 * however the segments beyond it stand.
 */
final class PointSpeedBounds {
  private final double[] levers;
  private final boolean[] turns;

  /**
   * Finds the levers by carrying a ball inwards, widened at each segment to hold all its positions.
   *
   * @param middle with spread, the amounts by which each segment moves: middle ± spread
   */
  PointSpeedBounds(Chain chain, IndexedCollider indexed, double[] middle, double[] spread) {
    List<Segment> segments = chain.segments();
    int own = indexed.collider().link() - 1;
    levers = new double[own + 1];
    turns = new boolean[own + 1];
    Vector3 centre = indexed.local().centre();
    double radius = indexed.local().radius() - indexed.local().solid().shape().rounding();
    for (int i = own; i >= 0; i--) {
      Vector3 axis = segments.get(i).axis();
      turns[i] = segments.get(i).kind() == JointKind.REVOLUTE;
      if (turns[i]) {
        radius += centre.cross(axis).norm();
        centre = axis.times(centre.dot(axis));
        levers[i] = i == own ? Math.min(radius, indexed.local().reachFrom(axis)) : radius;
      } else {
        double least = middle[i] - spread[i];
        double most = middle[i] + spread[i];
        if (i == own && indexed.collider().telescopic()) {
          least = Math.min(least, 0);
          most = Math.max(most, 0);
        }
        radius += (most - least) / 2;
        centre = centre.plus(axis.times((least + most) / 2));
        levers[i] = 1;
      }
      centre = segments.get(i).origin().apply(centre);
    }
  }

  /** How far a segment has turned or slid. */
  static double amount(Segment segment, JointVector q) {
    return segment.ratio() * q.get(segment.joint()) + segment.offset();
  }

  /** The greatest speed of a point, seen from a link nearer the base. */
  double speed(int fromLink, double[] speeds) {
    double sum = 0;
    for (int i = fromLink; i < levers.length; i++) {
      sum += levers[i] * speeds[i];
    }
    return sum;
  }

  /**
   * The greatest acceleration of a point, seen from a link nearer the base. The point's second
   * derivative by two segments is at most the outer one's lever if the inner one turns, and zero if
   * it slides.
   */
  double acceleration(int fromLink, double[] speeds, double[] accelerations) {
    double sum = 0;
    double spin = 0;
    for (int i = fromLink; i < levers.length; i++) {
      double own = turns[i] ? speeds[i] : 0;
      sum += levers[i] * (accelerations[i] + speeds[i] * (2 * spin + own));
      spin += own;
    }
    return sum;
  }
}
