package dev.armature.kinematics.ik;

import dev.armature.kinematics.Axis;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.Configuration.Elbow;
import dev.armature.kinematics.ik.Configuration.Shoulder;
import dev.armature.kinematics.ik.Configuration.Wrist;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Classifies the configuration of any joint values from where the axes are.
 *
 * <p>On the arms that have a closed form, the Jacobian's determinant is a product of three factors,
 * and two branches meet where one of them is zero. The labels are the signs of those factors. Other
 * arms get the same measures, which then describe the posture but may be shared by two solutions.
 */
final class ConfigurationClassifier {
  /** Axes count as parallel or as meeting within this, in radians or in arm lengths. */
  private static final double AXIS_TOLERANCE = 3e-3;

  /** Rounding must not decide the label of a singular posture. */
  private static final double NOISE = 1e-9;

  private final Chain chain;
  private final double reach;

  /** The wrist-like group of joints is at the base, so the arm is read from its tip. */
  private final boolean backwards;

  /** The first of the wrist's three axes, of which the last may be the tip's z; -1 if none. */
  private final int wrist;

  /** How many axes place the wrist. */
  private final int positioningAxes;

  private final AxisLayout layout;
  private final double frontSign;
  private final double upSign;
  private final double noflipSign;

  /** How the axes that place the wrist are arranged. */
  private enum AxisLayout {
    /** A base that swivels, then a shoulder and an elbow. */
    ARTICULATED,
    /** The first two axes are parallel, as on a SCARA. */
    PLANAR,
    /** The second and third axes meet, and the first two do not. */
    GIMBAL,
    /** Two axes, or one that slides and two more: an elbow, but no shoulder. */
    PAIR,
    NONE
  }

  ConfigurationClassifier(Chain chain) {
    this.chain = chain;
    reach = chain.length();
    var zero = JointVector.zero(chain.size());
    List<Axis> given = chain.axes(zero);
    int n = given.size();
    backwards =
        n == 6
            && !(meet(given, 3, 3) || parallel(given, 1, 3))
            && (meet(given, 0, 3) || parallel(given, 2, 3));
    List<Axis> axes = axes(zero);
    boolean spherical = n > 4 && meet(axes, n - 3, 3);
    boolean bentTip = n == 5 && !parallel(axes, 4, 2);
    wrist = n >= 6 || spherical ? n - 3 : bentTip ? 3 : -1;
    positioningAxes = n >= 6 || spherical ? n - 3 : Math.min(n, 3);
    layout = layout(axes);
    frontSign = layout == AxisLayout.ARTICULATED ? frontSign(axes) : 1;
    upSign = layout == AxisLayout.ARTICULATED ? upSign(axes) : 1;
    noflipSign = wrist < 0 ? 1 : noflipSign(axes);
  }

  private AxisLayout layout(List<Axis> axes) {
    if (positioningAxes < 2) {
      return AxisLayout.NONE;
    }
    if (positioningAxes == 2 || !axes.get(0).turns()) {
      return AxisLayout.PAIR;
    }
    if (parallel(axes, 0, 2)) {
      return AxisLayout.PLANAR;
    }
    return positioningAxes == 3 && meet(axes, 1, 2) && !meet(axes, 0, 2)
        ? AxisLayout.GIMBAL
        : AxisLayout.ARTICULATED;
  }

  /** The front is where the arm reaches at zero; if it stands upright, toward x, or else y. */
  private double frontSign(List<Axis> axes) {
    Vector3 ahead = axes.get(1).direction().cross(axes.get(0).direction());
    double lean = ahead.dot(centre(axes).minus(axes.get(0).point()));
    return sign(Math.abs(lean) > 0.1 * reach ? lean : ahead.dot(new Vector3(1, 0.1, 0.01)));
  }

  private double upSign(List<Axis> axes) {
    Vector3 first = axes.get(0).direction();
    Vector3 front = axes.get(1).direction().cross(first).times(frontSign);
    Vector3 outward = axes.get(2).point().minus(axes.get(0).point());
    double rise = backwards || Math.abs(first.z()) < 0.5 ? first.dot(outward) : first.z();
    return sign(axes.get(elbow()).direction().dot(front.cross(first.times(sign(rise)))));
  }

  private double noflipSign(List<Axis> axes) {
    Vector3 last = axes.get(wrist + 1).motion(0.01).rotation().apply(direction(axes, wrist + 2));
    return sign(direction(axes, wrist + 1).dot(direction(axes, wrist).cross(last)));
  }

  /** The labels. Where two branches meet, both labels are right, and a preferred one is taken. */
  Configuration of(JointVector q, Configuration preferred) {
    List<Axis> axes = axes(q);
    Vector3 centre = centre(axes);
    boolean preferFront = preferred.shoulder() != Shoulder.BACK;
    boolean preferNoflip = preferred.wrist() != Wrist.FLIP;
    boolean front =
        isPositive(
            frontSign * shoulderFactor(axes, centre), backwards ? preferNoflip : preferFront);
    double overTheBack = layout == AxisLayout.ARTICULATED && !front ? -1 : 1;
    boolean up =
        isPositive(
            overTheBack * upSign * elbowFactor(axes, centre), preferred.elbow() != Elbow.DOWN);
    boolean noflip =
        wrist < 0
            || isPositive(noflipSign * wristFactor(axes), backwards ? preferFront : preferNoflip);
    return new Configuration(
        (backwards ? noflip : front) ? Shoulder.FRONT : Shoulder.BACK,
        up ? Elbow.UP : Elbow.DOWN,
        (backwards ? front : noflip) ? Wrist.NOFLIP : Wrist.FLIP);
  }

  private double shoulderFactor(List<Axis> axes, Vector3 centre) {
    return switch (layout) {
      case ARTICULATED -> direction(axes, 1).dot(axes.get(0).velocityAt(centre));
      case PLANAR ->
          parallel(axes, 1, 2) ? 1 : direction(axes, 0).dot(axes.get(2).velocityAt(centre));
      case GIMBAL -> direction(axes, 2).dot(axes.get(1).velocityAt(centre));
      case PAIR -> positioningAxes > 2 ? direction(axes, 0).dot(axes.get(1).velocityAt(centre)) : 1;
      case NONE -> 1;
    };
  }

  private double elbowFactor(List<Axis> axes, Vector3 centre) {
    return switch (layout) {
      case ARTICULATED -> extensionRate(axes, elbow(), axes.get(1).nearest(axes.get(0)), centre);
      case PLANAR -> extensionRate(axes, 1, axes.get(0).point(), centre);
      case GIMBAL -> extensionRate(axes, 0, axes.get(1).nearest(axes.get(2)), centre);
      case PAIR -> {
        Axis last = axes.get(positioningAxes - 1);
        Vector3 end = forearmEnd(axes, positioningAxes - 1, centre);
        yield axes.get(positioningAxes - 2)
            .velocityAt(end)
            .cross(last.velocityAt(end))
            .dot(last.direction());
      }
      case NONE -> 1;
    };
  }

  /** How fast a joint takes the end of the forearm away from the shoulder. */
  private double extensionRate(List<Axis> axes, int joint, Vector3 shoulder, Vector3 centre) {
    Vector3 end = forearmEnd(axes, joint, centre);
    return end.minus(shoulder).dot(axes.get(joint).velocityAt(end));
  }

  /** The forearm ends at the next axis if that is parallel to the elbow's, or else at the wrist. */
  private Vector3 forearmEnd(List<Axis> axes, int elbow, Vector3 centre) {
    boolean more = elbow + 2 < axes.size() && parallel(axes, elbow, 2);
    return more ? axes.get(elbow + 1).point() : centre;
  }

  private double wristFactor(List<Axis> axes) {
    return direction(axes, wrist + 1).dot(direction(axes, wrist).cross(direction(axes, wrist + 2)));
  }

  private int elbow() {
    return Math.min(positioningAxes - 1, 3);
  }

  /** The wrist's centre, or without a wrist the last axis after three, or else the tip. */
  private Vector3 centre(List<Axis> axes) {
    if (wrist >= 0) {
      return axes.get(wrist + 1).nearest(axes.get(wrist + 2));
    }
    int n = axes.size() - 1;
    Vector3 tip = axes.get(n).point();
    return n > 3 && axes.get(n - 1).turns() ? axes.get(n - 1).nearest(tip) : tip;
  }

  /** The axes in reading order, and then the z axis of the far end. */
  private List<Axis> axes(JointVector q) {
    List<Axis> axes = new ArrayList<>(chain.axes(q));
    if (backwards) {
      Collections.reverse(axes);
    }
    Pose end = backwards ? Pose.IDENTITY : chain.forward(q);
    axes.add(new Axis(JointKind.REVOLUTE, end.position(), end.rotation().axisZ()));
    return axes;
  }

  private static boolean parallel(List<Axis> axes, int from, int count) {
    return axes.subList(from, from + count).stream()
        .allMatch(axis -> axis.turns() && axis.sineTo(direction(axes, from)) < AXIS_TOLERANCE);
  }

  private boolean meet(List<Axis> axes, int from, int count) {
    Vector3 point = axes.get(from).nearest(axes.get(from + 1));
    return axes.subList(from, from + count).stream()
        .allMatch(axis -> axis.turns() && axis.distanceTo(point) < AXIS_TOLERANCE * reach);
  }

  private static Vector3 direction(List<Axis> axes, int index) {
    return axes.get(index).direction();
  }

  private static boolean isPositive(double factor, boolean atZero) {
    return Math.abs(factor) < NOISE ? atZero : factor > 0;
  }

  private static double sign(double value) {
    return isPositive(value, true) ? 1 : -1;
  }
}
