package dev.armature.solver.analytic;

import dev.armature.kinematics.Axis;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.Target;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An arm and its target as a closed loop, with lengths in arm lengths.
 *
 * <p>Its members are the joints that matter to the target; then imaginary joints at the tip, for
 * what the target leaves open; and last the target itself. A motion is known for a member, or null.
 */
final class KinematicLoop {
  private final List<Axis> axes = new ArrayList<>();
  private final int joints;
  private final double length;
  private final Vector3 origin;
  private final Pose home;
  private final double omittedDeviation;

  KinematicLoop(Chain chain, Target.Kind kind, double tolerance) {
    var zero = JointVector.zero(chain.size());
    List<Axis> given = chain.axes(zero);
    length = chain.length();
    origin = given.get(0).point();
    home = scaled(chain.forward(zero));
    for (Axis axis : given) {
      axes.add(new Axis(axis.kind(), scaled(axis.point()), axis.direction()));
    }
    double worst = 0;
    while (!axes.isEmpty() && effect(axes.get(axes.size() - 1), kind) <= tolerance) {
      worst = Math.max(worst, effect(axes.remove(axes.size() - 1), kind));
    }
    omittedDeviation = worst;
    joints = axes.size();
    List<Vector3> open =
        switch (kind) {
          case POSE -> List.of();
          case POSITION -> List.of(Vector3.X, Vector3.Y, Vector3.Z);
          case APPROACH -> List.of(home.rotation().axisZ());
        };
    open.forEach(direction -> axes.add(new Axis(JointKind.REVOLUTE, home.position(), direction)));
  }

  /** How much a last joint matters: zero if it only spins the tip in a way that is left open. */
  private double effect(Axis axis, Target.Kind kind) {
    if (kind == Target.Kind.POSE || !axis.turns()) {
      return 1;
    }
    double tilt = kind == Target.Kind.POSITION ? 0 : axis.sineTo(home.rotation().axisZ());
    return Math.max(tilt, axis.distanceTo(home.position()));
  }

  /** How much the joints that were left out do matter, in a rounded geometry. */
  double omittedDeviation() {
    return omittedDeviation;
  }

  private Vector3 scaled(Vector3 point) {
    return point.minus(origin).times(1 / length);
  }

  private Pose scaled(Pose pose) {
    return new Pose(scaled(pose.position()), pose.rotation());
  }

  /** How many of the chain's joints, from the base, are members. */
  int joints() {
    return joints;
  }

  /** The target's index, which is the number of axes. */
  int target() {
    return axes.size();
  }

  Axis axis(int member) {
    return axes.get(member);
  }

  /** A joint's value for a unit of its member's motion. */
  double unit(int member) {
    return axis(member).turns() ? 1 : length;
  }

  /** Motions in which only the target's is known. */
  @Nullable Pose[] closedBy(Pose target) {
    @Nullable Pose[] motions = new Pose[axes.size() + 1];
    motions[target()] = home.compose(scaled(target).inverse());
    return motions;
  }

  /** The product of the known motions strictly between two members, going round the loop. */
  static Pose between(@Nullable Pose[] motions, int from, int to) {
    Pose product = null;
    for (int i = next(motions, from); i != to; i = next(motions, i)) {
      Pose motion = motions[i];
      if (motion != null) {
        product = product == null ? motion : product.compose(motion);
      }
    }
    return product == null ? Pose.IDENTITY : product;
  }

  private static int next(@Nullable Pose[] motions, int member) {
    return member + 1 == motions.length ? 0 : member + 1;
  }
}
