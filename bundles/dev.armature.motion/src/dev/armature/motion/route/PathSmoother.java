package dev.armature.motion.route;

import dev.armature.kinematics.JointVector;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * Fits a collision-free B-spline to a polyline, and then moves its control points at random for as
 * long as that makes it quicker and leaves it free.
 */
final class PathSmoother {
  /** Fewer control points give gentler bends, so the fewest that fit are taken. */
  private static final int[] SPANS = {4, 5, 6, 8, 11, 16, 24, 36, 54};

  private static final int ROUNDINGS = 12;
  private static final int MAX_PROPOSALS = 2000;
  private static final int MAX_CHECKS = 200;

  /** A gain of less than this fraction is not worth a check. */
  private static final double MIN_IMPROVEMENT = 2e-4;

  private final ConfigurationSpace space;
  private final ValidityChecker validity;
  private final Random random;

  PathSmoother(ConfigurationSpace space, ValidityChecker validity, Random random) {
    this.space = space;
    this.validity = validity;
    this.random = random;
  }

  /** A free curve close to the polyline; none if no rounding of its corners is tight enough. */
  Optional<UniformBSpline> fit(List<JointVector> polyline) {
    for (int spans : SPANS) {
      UniformBSpline curve = evenly(polyline, spans);
      if (validity.isFree(curve)) {
        return Optional.of(curve);
      }
    }
    for (int i = 2; i <= ROUNDINGS; i++) {
      UniformBSpline curve = rounded(polyline, Math.pow(0.5, i));
      if (validity.isFree(curve)) {
        return Optional.of(curve);
      }
    }
    return Optional.empty();
  }

  UniformBSpline optimize(UniformBSpline start) {
    UniformBSpline curve = start;
    double cost = cost(curve);
    int checks = 0;
    for (int i = 0; i < MAX_PROPOSALS && checks < MAX_CHECKS; i++) {
      int index = random.nextInt(1, curve.length());
      UniformBSpline next = curve.with(index, propose(curve, index));
      double nextCost = cost(next);
      if (nextCost < cost * (1 - MIN_IMPROVEMENT)) {
        checks++;
        if (validity.isFree(
            next, index - UniformBSpline.SUPPORT_RADIUS, index + UniformBSpline.SUPPORT_RADIUS)) {
          curve = next;
          cost = nextCost;
        }
      }
    }
    return curve;
  }

  /**
   * About how long the curve takes. Each span needs the time of its slowest joint, or more if a
   * joint would otherwise have to accelerate too hard for the bend.
   */
  double cost(UniformBSpline curve) {
    double cost = 0;
    for (int i = 0; i < curve.length(); i++) {
      double travel = 0;
      double turn = 0;
      double squares = 0;
      for (int j = 0; j < space.size(); j++) {
        double time = Math.abs(curve.firstDifference(i, j)) / space.speed(j);
        double bend =
            Math.max(
                Math.abs(curve.secondDifference(i, j)), Math.abs(curve.secondDifference(i + 1, j)));
        travel = Math.max(travel, time);
        turn = Math.max(turn, bend / space.acceleration(j));
        squares += time * time;
      }
      cost +=
          Math.sqrt(travel * travel + turn)
              + ConfigurationSpace.EUCLIDEAN_WEIGHT * Math.sqrt(squares);
    }
    return cost;
  }

  /**
   * Either straighter, or anywhere nearby, which lets the curve move along the obstacle that it
   * passes.
   */
  private JointVector propose(UniformBSpline curve, int index) {
    JointVector before = curve.points().get(index - 1);
    JointVector after = curve.points().get(index + 1);
    JointVector point = curve.points().get(index);
    if (random.nextBoolean()) {
      return PathShortcutter.pull(point, ConfigurationSpace.between(before, after, 0.5), random);
    }
    double time = space.distance(before, after) * random.nextDouble(0.01, 0.1);
    double[] q = point.toArray();
    for (int j = 0; j < q.length; j++) {
      if (random.nextBoolean()) {
        q[j] = space.clamp(j, q[j] + random.nextGaussian() * time * space.speed(j));
      }
    }
    return JointVector.of(q);
  }

  private UniformBSpline evenly(List<JointVector> polyline, int spans) {
    double length = space.length(polyline);
    List<JointVector> points = new ArrayList<>();
    for (int i = 0; i < spans; i++) {
      points.add(space.along(polyline, length * i / spans));
    }
    points.add(polyline.get(polyline.size() - 1));
    return new UniformBSpline(points);
  }

  /** Follows the polyline exactly, but for a fraction of each edge at each corner. */
  private static UniformBSpline rounded(List<JointVector> polyline, double fraction) {
    List<JointVector> points = new ArrayList<>(List.of(polyline.get(0)));
    for (int i = 1; i < polyline.size(); i++) {
      points.add(ConfigurationSpace.between(polyline.get(i - 1), polyline.get(i), fraction));
      points.add(ConfigurationSpace.between(polyline.get(i - 1), polyline.get(i), 1 - fraction));
      points.add(polyline.get(i));
    }
    return new UniformBSpline(points);
  }
}
