package dev.armature.kit;

import static dev.armature.kit.Check.require;

import dev.armature.base.Extension;
import dev.armature.base.PluginException;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.InverseKinematics;
import dev.armature.kinematics.ik.Solution;
import dev.armature.kinematics.ik.Solver;
import dev.armature.kinematics.ik.Target;
import dev.armature.kinematics.search.JointSpace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;

/** Combines a solver, an arm and a kind of target, and generates seeded postures to test with. */
record SolverTestFixture(Extension<Solver> solver, Chain chain, Target.Kind kind) {
  /** For a whole check, on a busy machine. */
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  SolverTestFixture with(Chain other) {
    return new SolverTestFixture(solver, other, kind);
  }

  /** Runs what calls the solver, on a thread that is abandoned if it hangs. */
  <T> T guarded(Callable<T> work) {
    try {
      return solver.callWithTimeout(TIMEOUT, work);
    } catch (PluginException e) {
      throw e.getCause() instanceof AssertionError broken
          ? broken
          : new AssertionError(e.getMessage(), e.getCause());
    }
  }

  Optional<Solver.Prepared> prepare() {
    return solver.create().prepare(chain, kind);
  }

  Solver.Prepared prepared() {
    return prepare()
        .orElseThrow(() -> new AssertionError("prepare declines this arm with " + kind + "."));
  }

  /** Uniformly from the ranges. */
  List<JointVector> postures(int count, long seed) {
    var random = new SplittableRandom(seed);
    var space = new JointSpace(chain);
    List<JointVector> postures = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] q = new double[chain.size()];
      space.sample(random, q);
      postures.add(JointVector.of(q));
    }
    return postures;
  }

  /** Asks for the target that a posture reaches. */
  IkQuery query(JointVector posture, JointVector near) {
    return IkQuery.of(new Target(chain.forward(posture), kind), near);
  }

  InverseKinematics kinematics() {
    return InverseKinematics.of(chain, solver.id());
  }

  /** What a caller gets, checked once more by forward kinematics and against the ranges. */
  List<JointVector> solutions(InverseKinematics kinematics, IkQuery query) {
    List<JointVector> found =
        kinematics.solve(query).solutions().stream().map(Solution::joints).toList();
    for (JointVector joints : found) {
      Pose tip = chain.forward(joints);
      require(
          query.target().distanceTo(tip) <= InverseKinematics.LOOSE_DISTANCE
              && query.target().angleTo(tip) <= InverseKinematics.LOOSE_ANGLE,
          joints + " does not reach " + query.target() + ".");
      for (int i = 0; i < joints.size(); i++) {
        require(
            chain.joints().get(i).range().contains(joints.get(i)), joints + " is out of range.");
      }
    }
    return found;
  }

  /** All that the solver itself proposes, when each proposal is taken. */
  static List<JointVector> proposals(Solver.Prepared prepared, IkQuery query) {
    List<JointVector> proposals = new ArrayList<>();
    prepared.solve(query, joints -> proposals.add(JointVector.of(joints)));
    return proposals;
  }
}
