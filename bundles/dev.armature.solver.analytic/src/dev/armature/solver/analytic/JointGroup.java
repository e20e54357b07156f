package dev.armature.solver.analytic;

import dev.armature.kinematics.Axis;
import dev.armature.kinematics.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A run of neighbouring joints of a kinematic loop, with the invariants that all of them leave in
 * place.
 *
 * @param deviation how far they are from truly doing so
 */
record JointGroup(int first, int last, List<MotionInvariant> invariants, double deviation) {
  private static final List<Vector3> BASIS = List.of(Vector3.X, Vector3.Y, Vector3.Z);

  /** The members from one to another, both included. It has no invariants if it is of no use. */
  static JointGroup of(KinematicLoop loop, int first, int last, double tolerance) {
    List<Axis> axes = IntStream.rangeClosed(first, last).mapToObj(loop::axis).toList();
    List<MotionInvariant> found = new ArrayList<>();
    double deviation = 0;
    for (MotionInvariant candidate :
        axes.isEmpty() ? List.<MotionInvariant>of() : candidates(axes)) {
      double worst = axes.stream().mapToDouble(candidate::deviation).max().orElseThrow();
      boolean implied =
          candidate.kind() == MotionInvariant.InvariantKind.DIRECTION
              && found.contains(MotionInvariant.plane(candidate.normal()));
      if (worst <= tolerance && !implied) {
        found.add(candidate);
        deviation = Math.max(deviation, worst);
      }
    }
    return new JointGroup(first, last, List.copyOf(found), deviation);
  }

  /** All that a run of no joints leaves in place, as far as it takes to fix a pose. */
  static List<MotionInvariant> everything() {
    List<MotionInvariant> all =
        new ArrayList<>(BASIS.stream().map(MotionInvariant::plane).toList());
    all.add(MotionInvariant.point(Vector3.ZERO));
    return all;
  }

  private static List<MotionInvariant> candidates(List<Axis> axes) {
    List<Axis> turning = axes.stream().filter(Axis::turns).toList();
    if (!turning.isEmpty()) {
      Axis first = turning.get(0);
      Vector3 along = first.direction();
      return List.of(
          MotionInvariant.point(first.nearest(leastParallel(turning))),
          MotionInvariant.plane(along),
          MotionInvariant.direction(along));
    }
    Vector3 along = axes.get(0).direction();
    Vector3 across = along.cross(leastParallel(axes).direction());
    Vector3 normal = across.norm() > 1e-3 ? across.normalized() : along.perpendicular();
    return List.of(
        MotionInvariant.plane(normal),
        MotionInvariant.plane(along.cross(normal)),
        MotionInvariant.direction(along.cross(normal)),
        MotionInvariant.direction(along));
  }

  /** The axis that is least parallel to the first. */
  private static Axis leastParallel(List<Axis> axes) {
    Vector3 along = axes.get(0).direction();
    Axis best = axes.get(0);
    for (Axis axis : axes) {
      best = axis.sineTo(along) > best.sineTo(along) + 1e-6 ? axis : best;
    }
    return best;
  }
}
