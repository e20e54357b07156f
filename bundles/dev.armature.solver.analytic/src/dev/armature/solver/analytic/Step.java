package dev.armature.solver.analytic;

import dev.armature.kinematics.Axis;
import dev.armature.kinematics.Pose;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds one member of a loop, given those that earlier steps found. */
sealed interface Step {
  /** An invariant of the run that follows the joint, and one of the run that precedes it. */
  record Pairing(Invariant after, Invariant before) {}

  int joint();

  /** Solves for the joint, allowing for equations that are wrong by up to {@code doubt}. */
  Roots solve(Loop loop, @Nullable Pose[] motions, double doubt);

  /** A joint that the arm has to spare: any value may do. */
  record Spare(int joint) implements Step {
    @Override
    public Roots solve(Loop loop, @Nullable Pose[] motions, double doubt) {
      return Roots.free(0);
    }
  }

  /**
   * The loop is the joint, one run and another. A run that starts and ends at the joint is empty.
   */
  record Single(int joint, Run after, Run before, List<Pairing> pairings) implements Step {
    @Override
    public Roots solve(Loop loop, @Nullable Pose[] motions, double doubt) {
      List<Equation> equations = equations(loop, motions);
      return loop.axis(joint).turns()
          ? Subproblems.turn(equations, doubt)
          : Subproblems.slide(equations, doubt);
    }

    List<Equation> equations(Loop loop, @Nullable Pose[] motions) {
      Pose toAfter =
          after.first() == joint ? Pose.IDENTITY : Loop.between(motions, joint, after.first());
      Pose across = Loop.between(motions, after.last(), before.first());
      Pose toBefore =
          before.last() == joint
              ? Pose.IDENTITY
              : Loop.between(motions, before.last(), joint).inverse();
      Axis axis = loop.axis(joint);
      List<Equation> equations = new ArrayList<>(pairings.size());
      for (Pairing p : pairings) {
        double known = p.after.measure(p.before.moved(across));
        Equation turning = p.after.moved(toAfter).measureAlong(axis, p.before.moved(toBefore));
        equations.add(turning.minus(known));
      }
      return equations;
    }
  }

  /**
   * The loop is the joint, a run, a partner and another run. Two pairings give the partner's cosine
   * and sine in terms of the joint's, and they must lie on a circle. Both joints turn.
   */
  record Coupled(int joint, Run after, int partner, Run before, Pairing first, Pairing second)
      implements Step {
    @Override
    public Roots solve(Loop loop, @Nullable Pose[] motions, double doubt) {
      Equation p = byPartner(loop, motions, first);
      Equation q = byPartner(loop, motions, second);
      Equation u = byJoint(loop, motions, first).minus(p.c());
      Equation v = byJoint(loop, motions, second).minus(q.c());
      return Subproblems.ellipseOnCircle(
          u.combine(q.b(), v, -p.b()),
          v.combine(p.a(), u, -q.a()),
          Math.abs(p.a() * q.b() - p.b() * q.a()),
          doubt);
    }

    /** How well the two pairings determine the partner: about their smaller singular value. */
    double strength(Loop loop, @Nullable Pose[] motions) {
      Equation p = byPartner(loop, motions, first);
      Equation q = byPartner(loop, motions, second);
      return Math.abs(p.a() * q.b() - p.b() * q.a()) / (p.amplitude() + q.amplitude() + 1e-9);
    }

    private Equation byJoint(Loop loop, @Nullable Pose[] motions, Pairing pairing) {
      Invariant moving = pairing.after.moved(Loop.between(motions, joint, after.first()));
      Invariant fixed = pairing.before.moved(Loop.between(motions, before.last(), joint).inverse());
      return moving.measureAlong(loop.axis(joint), fixed);
    }

    private Equation byPartner(Loop loop, @Nullable Pose[] motions, Pairing pairing) {
      Invariant moving = pairing.before.moved(Loop.between(motions, partner, before.first()));
      Invariant fixed = pairing.after.moved(Loop.between(motions, after.last(), partner).inverse());
      return moving.measureAlong(loop.axis(partner), fixed);
    }
  }
}
