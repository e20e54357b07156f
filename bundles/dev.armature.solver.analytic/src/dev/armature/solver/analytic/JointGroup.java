package dev.armature.solver.analytic;

import dev.armature.kinematics.Axis;
import dev.armature.kinematics.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Neighbouring members of a loop, and what all of them leave in place.
 *
 * @param defect how far they are from truly doing so
 */
record JointGroup(int first, int last, List<MotionInvariant> invariants, double defect) {
  private static final List<Vector3> BASIS = List.of(Vector3.X, Vector3.Y, Vector3.Z);

  /** The members from one to another, both included. It has no invariants if it is of no use. */
  static JointGroup of(KinematicLoop loop, int first, int last, double tolerance) {
    List<Axis> axes = IntStream.rangeClosed(first, last).mapToObj(loop::axis).toList();
    List<MotionInvariant> found = new ArrayList<>();
    double defect = 0;
    for (MotionInvariant guess : axes.isEmpty() ? List.<MotionInvariant>of() : guesses(axes)) {
      double worst = axes.stream().mapToDouble(guess::defect).max().orElseThrow();
      boolean implied =
          guess.kind() == MotionInvariant.InvariantKind.DIRECTION
              && found.contains(MotionInvariant.plane(guess.normal()));
      if (worst <= tolerance && !implied) {
        found.add(guess);
        defect = Math.max(defect, worst);
      }
    }
    return new JointGroup(first, last, List.copyOf(found), defect);
  }

  /** All that a run of no joints leaves in place, as far as it takes to fix a pose. */
  static List<MotionInvariant> everything() {
    List<MotionInvariant> all =
        new ArrayList<>(BASIS.stream().map(MotionInvariant::plane).toList());
    all.add(MotionInvariant.point(Vector3.ZERO));
    return all;
  }

  private static List<MotionInvariant> guesses(List<Axis> axes) {
    List<Axis> turning = axes.stream().filter(Axis::turns).toList();
    if (!turning.isEmpty()) {
      Axis first = turning.get(0);
      Vector3 along = first.direction();
      return List.of(
          MotionInvariant.point(first.nearest(mostAcross(turning))),
          MotionInvariant.plane(along),
          MotionInvariant.direction(along));
    }
    Vector3 along = axes.get(0).direction();
    Vector3 across = along.cross(mostAcross(axes).direction());
    Vector3 normal = across.norm() > 1e-3 ? across.normalized() : along.perpendicular();
    return List.of(
        MotionInvariant.plane(normal),
        MotionInvariant.plane(along.cross(normal)),
        MotionInvariant.direction(along.cross(normal)),
        MotionInvariant.direction(along));
  }

  /** The axis that is least parallel to the first. */
  private static Axis mostAcross(List<Axis> axes) {
    Vector3 along = axes.get(0).direction();
    Axis best = axes.get(0);
    for (Axis axis : axes) {
      best = axis.sineTo(along) > best.sineTo(along) + 1e-6 ? axis : best;
    }
    return best;
  }
}
