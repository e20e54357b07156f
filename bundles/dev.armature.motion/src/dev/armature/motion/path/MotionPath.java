package dev.armature.motion.path;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.math.ArrayMath;
import dev.armature.motion.JointPath;
import dev.armature.motion.MotionDiagnostic;
import dev.armature.motion.MotionRequest;
import dev.armature.motion.VelocityProfile;
import java.util.ArrayList;
import java.util.List;

/**
 * The path of a motion, within the ranges and not yet timed. Its parameter is scaled to about the
 * distance in joint space, so that the paths on both sides of a blend have like parameters.
 */
public record MotionPath(MotionRequest motion, Spline path, List<MotionDiagnostic> warnings) {
  /** A path shorter than this is no motion. */
  public static final double MIN_LENGTH = 1e-9;

  /** Two directions that meet at a cosine below this double back. */
  public static final double REVERSAL = -0.999;

  private static final double FIT_TOLERANCE = 1e-8;
  private static final int FIT_DEPTH = 10;
  private static final int FIT_PARTS = 16;

  /** Whether a motion is given in joint space, and not as a path of the tool. */
  public static boolean isInJointSpace(MotionRequest motion) {
    return motion instanceof MotionRequest.JointMove || motion instanceof MotionRequest.PathMove;
  }

  /** The path of a motion that is given in joint space. */
  public static MotionPath of(MotionRequest motion, VelocityProfile profile, double[] start) {
    if (motion instanceof MotionRequest.JointMove move) {
      List<double[]> points = new ArrayList<>(move.via().size() + 2);
      points.add(start);
      move.via().forEach(point -> points.add(point.toArray()));
      points.add(move.target().toArray());
      boolean smooth = profile.isSmooth();
      return new MotionPath(motion, ViaPath.through(motion.chain(), points, smooth), List.of());
    }
    return new MotionPath(motion, along((MotionRequest.PathMove) motion, start), List.of());
  }

  public Chain chain() {
    return motion.chain();
  }

  public boolean isEmpty() {
    return path.length() == 0;
  }

  public double[] end() {
    return motion instanceof MotionRequest.JointMove move && !isEmpty()
        ? move.target().toArray()
        : path.at(path.length());
  }

  /** The same curve with about its own length as its parameter's. */
  public static Spline scaled(Spline path) {
    double length = 0;
    double[] previous = path.at(0);
    for (int k = 0; k < path.segments(); k++) {
      for (int part = 1; part <= 4; part++) {
        double[] next = path.at(path.knot(k) + path.width(k) * part / 4);
        length += ArrayMath.distance(previous, next);
        previous = next;
      }
    }
    return length <= MIN_LENGTH
        ? Spline.constant(path.at(0))
        : path.reparameterized(length / path.length());
  }

  private static Spline along(MotionRequest.PathMove along, double[] start) {
    JointPath given = along.path();
    if (given.size() != start.length || !(given.length() >= 0 && given.length() < 1e12)) {
      throw PlanningException.badValue(
          "The path needs a value for each joint, and a finite length.");
    }
    double gap = JointVector.of(sample(given, 0).position()).distanceTo(JointVector.of(start));
    if (!(gap <= MIN_LENGTH)) {
      throw PlanningException.badValue(
          "The path starts "
              + DisplayFormat.significant(gap, 3)
              + " away from the arm. Move there first.");
    }
    Spline path = given instanceof Spline spline ? spline : fitted(given);
    JointRangeCheck.RangeViolation violation = JointRangeCheck.first(along.chain(), path);
    if (violation != null) {
      throw new PlanningException(
          DiagnosticCode.OUT_OF_RANGE,
          "The path takes " + violation.describe() + ". Choose one in range.");
    }
    Spline scaled = scaled(path);
    if (!Double.isFinite(scaled.length())) {
      throw PlanningException.badValue("The path holds a value that is not a finite number.");
    }
    return scaled;
  }

  private static Spline fitted(JointPath given) {
    if (given.length() == 0) {
      return Spline.constant(sample(given, 0).position());
    }
    var builder = new SplineBuilder(given.size());
    double width = given.length() / FIT_PARTS;
    for (int i = 0; i < FIT_PARTS; i++) {
      fit(given, i * width, width, FIT_DEPTH, builder);
    }
    return builder.build();
  }

  private static void fit(JointPath given, double s, double width, int depth, SplineBuilder out) {
    CurvePoint from = sample(given, s);
    CurvePoint to = sample(given, Math.min(s + width, given.length()));
    Spline trial = new SplineBuilder(given.size()).hermite(width, from, to).build();
    double error = 0;
    for (double part : new double[] {0.3, 0.7}) {
      error +=
          ArrayMath.distance(trial.at(part * width), sample(given, s + part * width).position());
    }
    if (error > FIT_TOLERANCE && depth > 0) {
      fit(given, s, width / 2, depth - 1, out);
      fit(given, s + width / 2, width / 2, depth - 1, out);
    } else {
      out.hermite(width, from, to);
    }
  }

  private static CurvePoint sample(JointPath path, double s) {
    CurvePoint node = CurvePoint.zero(path.size());
    path.sample(s, node.position(), node.first(), node.second());
    return node;
  }
}
