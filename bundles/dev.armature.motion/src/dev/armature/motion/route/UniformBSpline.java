package dev.armature.motion.route;

import dev.armature.collision.BoundedMotion;
import dev.armature.kinematics.JointVector;
import dev.armature.motion.JointPath;
import dev.armature.motion.path.CurvePoint;
import dev.armature.motion.path.SplineBuilder;
import java.util.ArrayList;
import java.util.List;

/**
 * A uniform cubic B-spline from its first control point to its last, with a parameter that rises by
 * 1 for each. It, and its first two derivatives, are weighted means of the control points and of
 * their first two differences: so it stays within the joints' ranges, and its derivatives are easy
 * to bound.
 */
record UniformBSpline(List<JointVector> points) {
  /** Each control point shapes the curve this far to either side. */
  static final int SUPPORT_RADIUS = 2;

  UniformBSpline {
    points = List.copyOf(points);
  }

  int length() {
    return points.size() - 1;
  }

  UniformBSpline with(int index, JointVector point) {
    List<JointVector> changed = new ArrayList<>(points);
    changed.set(index, point);
    return new UniformBSpline(changed);
  }

  /** The first difference, from a control point to the next. */
  double firstDifference(int index, int joint) {
    return points.get(index + 1).get(joint) - points.get(index).get(joint);
  }

  /** The second difference, which is the second derivative there; zero at the ends. */
  double secondDifference(int index, int joint) {
    return index == 0 || index == length()
        ? 0
        : firstDifference(index, joint) - firstDifference(index - 1, joint);
  }

  JointVector at(double s) {
    int i = Math.min((int) s, length() - 1);
    double u = s - i;
    double v = 1 - u;
    double[] q = points.get(i).toArray();
    for (int j = 0; j < q.length; j++) {
      q[j] +=
          u * firstDifference(i, j)
              + (v * v * v * secondDifference(i, j) + u * u * u * secondDifference(i + 1, j)) / 6;
    }
    return JointVector.of(q);
  }

  /** A part of the curve, with its parameter for time. */
  BoundedMotion part(double from, double to) {
    int first = (int) from;
    int last = (int) Math.ceil(to);
    return new BoundedMotion() {
      @Override
      public double duration() {
        return to - from;
      }

      @Override
      public JointVector at(double time) {
        return UniformBSpline.this.at(from + time);
      }

      @Override
      public double maxSpeed(int joint) {
        double max = 0;
        for (int i = Math.max(0, first - 1); i <= Math.min(last, length() - 1); i++) {
          max = Math.max(max, Math.abs(firstDifference(i, joint)));
        }
        return max;
      }

      @Override
      public double maxAcceleration(int joint) {
        double max = 0;
        for (int i = first; i <= last; i++) {
          max = Math.max(max, Math.abs(secondDifference(i, joint)));
        }
        return max;
      }
    };
  }

  JointPath toPath() {
    var builder = new SplineBuilder(points.get(0).size());
    for (int i = 0; i < length(); i++) {
      builder.hermite(1, knot(i), knot(i + 1));
    }
    return builder.build();
  }

  /** The position and its two derivatives where the parameter is a whole number. */
  private CurvePoint knot(int index) {
    double[] q = points.get(index).toArray();
    double[] first = new double[q.length];
    double[] second = new double[q.length];
    for (int j = 0; j < q.length; j++) {
      second[j] = secondDifference(index, j);
      first[j] = firstDifference(Math.min(index, length() - 1), j) - second[j] / 2;
      q[j] += second[j] / 6;
    }
    return new CurvePoint(q, first, second);
  }
}
