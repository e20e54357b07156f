package dev.armature.solver.analytic;

import dev.armature.kinematics.Axis;
import dev.armature.kinematics.Pose;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds one member of a loop, given those that earlier steps found. */
sealed interface SolutionStep {
  /** An invariant of the run that follows the joint, and one of the run that precedes it. */
  record InvariantPair(MotionInvariant after, MotionInvariant before) {}

  int joint();

  /** Solves for the joint, allowing for equations that are wrong by up to {@code uncertainty}. */
  EquationRoots solve(KinematicLoop loop, @Nullable Pose[] motions, double uncertainty);

  /** A joint that the arm has to spare: any value may do. */
  record RedundantJointStep(int joint) implements SolutionStep {
    @Override
    public EquationRoots solve(KinematicLoop loop, @Nullable Pose[] motions, double uncertainty) {
      return EquationRoots.free(0);
    }
  }

  /**
   * The loop is the joint, one run and another. A run that starts and ends at the joint is empty.
   */
  record SingleJointStep(int joint, JointGroup after, JointGroup before, List<InvariantPair> pairs)
      implements SolutionStep {
    @Override
    public EquationRoots solve(KinematicLoop loop, @Nullable Pose[] motions, double uncertainty) {
      List<JointEquation> equations = equations(loop, motions);
      return loop.axis(joint).turns()
          ? SubproblemSolver.solveRevolute(equations, uncertainty)
          : SubproblemSolver.solvePrismatic(equations, uncertainty);
    }

    List<JointEquation> equations(KinematicLoop loop, @Nullable Pose[] motions) {
      Pose toAfter =
          after.first() == joint
              ? Pose.IDENTITY
              : KinematicLoop.between(motions, joint, after.first());
      Pose across = KinematicLoop.between(motions, after.last(), before.first());
      Pose toBefore =
          before.last() == joint
              ? Pose.IDENTITY
              : KinematicLoop.between(motions, before.last(), joint).inverse();
      Axis axis = loop.axis(joint);
      List<JointEquation> equations = new ArrayList<>(pairs.size());
      for (InvariantPair p : pairs) {
        double known = p.after.measure(p.before.moved(across));
        JointEquation turning = p.after.moved(toAfter).measureAlong(axis, p.before.moved(toBefore));
        equations.add(turning.minus(known));
      }
      return equations;
    }
  }

  /**
   * The loop is the joint, a run, a partner and another run. Two pairings give the partner's cosine
   * and sine in terms of the joint's, and they must lie on a circle. Both joints turn.
   */
  record CoupledJointStep(
      int joint,
      JointGroup after,
      int partner,
      JointGroup before,
      InvariantPair first,
      InvariantPair second)
      implements SolutionStep {
    @Override
    public EquationRoots solve(KinematicLoop loop, @Nullable Pose[] motions, double uncertainty) {
      JointEquation p = byPartner(loop, motions, first);
      JointEquation q = byPartner(loop, motions, second);
      JointEquation u = byJoint(loop, motions, first).minus(p.c());
      JointEquation v = byJoint(loop, motions, second).minus(q.c());
      return SubproblemSolver.ellipseOnCircle(
          u.combine(q.b(), v, -p.b()),
          v.combine(p.a(), u, -q.a()),
          Math.abs(p.a() * q.b() - p.b() * q.a()),
          uncertainty);
    }

    /** How well the two pairings determine the partner: about their smaller singular value. */
    double conditioning(KinematicLoop loop, @Nullable Pose[] motions) {
      JointEquation p = byPartner(loop, motions, first);
      JointEquation q = byPartner(loop, motions, second);
      return Math.abs(p.a() * q.b() - p.b() * q.a()) / (p.amplitude() + q.amplitude() + 1e-9);
    }

    private JointEquation byJoint(
        KinematicLoop loop, @Nullable Pose[] motions, InvariantPair pair) {
      MotionInvariant moving =
          pair.after.moved(KinematicLoop.between(motions, joint, after.first()));
      MotionInvariant fixed =
          pair.before.moved(KinematicLoop.between(motions, before.last(), joint).inverse());
      return moving.measureAlong(loop.axis(joint), fixed);
    }

    private JointEquation byPartner(
        KinematicLoop loop, @Nullable Pose[] motions, InvariantPair pair) {
      MotionInvariant moving =
          pair.before.moved(KinematicLoop.between(motions, partner, before.first()));
      MotionInvariant fixed =
          pair.after.moved(KinematicLoop.between(motions, after.last(), partner).inverse());
      return moving.measureAlong(loop.axis(partner), fixed);
    }
  }
}
