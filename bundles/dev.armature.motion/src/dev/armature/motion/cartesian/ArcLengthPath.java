package dev.armature.motion.cartesian;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.math.ArrayMath;
import dev.armature.motion.path.CurvePoint;
import dev.armature.motion.path.JointRangeCheck;
import dev.armature.motion.path.Spline;
import dev.armature.motion.path.SplineBuilder;

/**
 * Refits a path with distance in joint space as its parameter.
 *
 * <p>Near a singularity the joints move fast while the tool hardly does, so their derivatives by
 * the tool's distance are huge although their curve is gentle. Jerk-limited timing bounds terms one
 * by one, and would be needlessly slow there.
 */
final class ArcLengthPath {

  /** A path is uneven if its |q′| varies by more than this factor. */
  private static final double MAX_RATE_RATIO = 3;

  /** About how far the refit may move the tool, in metres. */
  private static final double TOOL_TOLERANCE = 4e-6;

  /**
   * Samples are enough to accept a fit only if no gap between them is more than this part of it.
   */
  private static final double MAX_SAMPLE_GAP = 0.3;

  private static final int MAX_DEPTH = 20;

  private final Spline path;
  private final double tolerance;
  private final SplineBuilder builder;

  private ArcLengthPath(Chain chain, Spline path) {
    this.path = path;
    tolerance = TOOL_TOLERANCE / Math.max(0.4, chain.length());
    builder = new SplineBuilder(path.size());
  }

  /** The refit, or the path itself if it is even enough or no refit is close enough. */
  static Spline of(Chain chain, Spline path) {
    var fitter = new ArcLengthPath(chain, path);
    double min = Double.POSITIVE_INFINITY;
    double max = 0;
    for (int k = 0; k <= path.segments(); k++) {
      double rate = fitter.rate(path.knot(k));
      min = Math.min(min, rate);
      max = Math.max(max, rate);
    }
    if (max <= MAX_RATE_RATIO * min || min == 0 || !fitter.fit(0, path.segments(), MAX_DEPTH)) {
      return path;
    }
    Spline refit = fitter.builder.build();
    return JointRangeCheck.first(chain, refit) == null ? refit : path;
  }

  /** Fits between two positions, which count the path's segments and may be fractional. */
  private boolean fit(double from, double to, int depth) {
    int parts = 6 * (int) Math.ceil(to - from);
    double[] distances = new double[parts + 1];
    double[] parameters = new double[parts + 1];
    parameters[0] = parameter(from);
    for (int i = 1; i <= parts; i++) {
      parameters[i] = parameter(from + (to - from) * i / parts);
      distances[i] = distances[i - 1] + distance(parameters[i - 1], parameters[i]);
    }
    CurvePoint start = unitSpeedPoint(parameters[0]);
    CurvePoint end = unitSpeedPoint(parameters[parts]);
    Spline trial = new SplineBuilder(path.size()).hermite(distances[parts], start, end).build();
    boolean close =
        hasLowCurvature(start, distances[parts]) && hasLowCurvature(end, distances[parts]);
    for (int i = 1; i < parts && close; i++) {
      double widest = Math.max(distances[i] - distances[i - 1], distances[i + 1] - distances[i]);
      close =
          widest <= MAX_SAMPLE_GAP * distances[parts]
              && distanceTo(trial, distances[i], path.at(parameters[i])) <= tolerance;
    }
    if (close) {
      builder.hermite(distances[parts], start, end);
      return true;
    }
    double middle = to - from > 1 ? Math.floor((from + to) / 2) : (from + to) / 2;
    return depth > 0 && fit(from, middle, depth - 1) && fit(middle, to, depth - 1);
  }

  /** Whether the curvature at an end would turn the fit by less than a radian. */
  private static boolean hasLowCurvature(CurvePoint end, double width) {
    return ArrayMath.dot(end.second(), end.second()) * width * width < 1;
  }

  private double parameter(double place) {
    int segment = Math.min((int) place, path.segments() - 1);
    return path.knot(segment) + (place - segment) * path.width(segment);
  }

  private double rate(double s) {
    double[] first = path.pointAt(s).first();
    return Math.sqrt(ArrayMath.dot(first, first));
  }

  /** By three-point Gauss–Legendre quadrature. */
  private double distance(double from, double to) {
    double middle = (from + to) / 2;
    double offset = Math.sqrt(0.15) * (to - from);
    return (to - from)
        * (8 * rate(middle) + 5 * (rate(middle - offset) + rate(middle + offset)))
        / 18;
  }

  private CurvePoint unitSpeedPoint(double s) {
    CurvePoint node = path.pointAt(s);
    double square = ArrayMath.dot(node.first(), node.first());
    double along = ArrayMath.dot(node.first(), node.second()) / square;
    for (int j = 0; j < path.size(); j++) {
      node.second()[j] = (node.second()[j] - along * node.first()[j]) / square;
      node.first()[j] /= Math.sqrt(square);
    }
    return node;
  }

  /** The distance from a point to a curve of about unit rate, searching from {@code guess}. */
  private static double distanceTo(Spline curve, double guess, double[] point) {
    double u = guess;
    for (int i = 0; i < 3; i++) {
      CurvePoint node = curve.pointAt(u);
      u += ArrayMath.dot(node.first(), ArrayMath.advanced(point, node.position(), -1));
    }
    return ArrayMath.distance(curve.at(u), point);
  }
}
