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
record Run(int first, int last, List<Invariant> invariants, double defect) {
  private static final List<Vector3> BASIS = List.of(Vector3.X, Vector3.Y, Vector3.Z);

  /** The members from one to another, both included. It has no invariants if it is of no use. */
  static Run of(Loop loop, int first, int last, double tolerance) {
    List<Axis> axes = IntStream.rangeClosed(first, last).mapToObj(loop::axis).toList();
    List<Invariant> found = new ArrayList<>();
    double defect = 0;
    for (Invariant guess : axes.isEmpty() ? List.<Invariant>of() : guesses(axes)) {
      double worst = axes.stream().mapToDouble(guess::defect).max().orElseThrow();
      boolean implied =
          guess.shape() == Invariant.Shape.DIRECTION
              && found.contains(Invariant.plane(guess.normal()));
      if (worst <= tolerance && !implied) {
        found.add(guess);
        defect = Math.max(defect, worst);
      }
    }
    return new Run(first, last, List.copyOf(found), defect);
  }

  /** All that a run of no joints leaves in place, as far as it takes to fix a pose. */
  static List<Invariant> everything() {
    List<Invariant> all = new ArrayList<>(BASIS.stream().map(Invariant::plane).toList());
    all.add(Invariant.point(Vector3.ZERO));
    return all;
  }

  private static List<Invariant> guesses(List<Axis> axes) {
    List<Axis> turning = axes.stream().filter(Axis::turns).toList();
    if (!turning.isEmpty()) {
      Axis first = turning.get(0);
      Vector3 along = first.direction();
      return List.of(
          Invariant.point(first.nearest(mostAcross(turning))),
          Invariant.plane(along),
          Invariant.direction(along));
    }
    Vector3 along = axes.get(0).direction();
    Vector3 across = along.cross(mostAcross(axes).direction());
    Vector3 normal = across.norm() > 1e-3 ? across.normalized() : along.perpendicular();
    return List.of(
        Invariant.plane(normal),
        Invariant.plane(along.cross(normal)),
        Invariant.direction(along.cross(normal)),
        Invariant.direction(along));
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
