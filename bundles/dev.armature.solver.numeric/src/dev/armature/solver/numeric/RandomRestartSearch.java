package dev.armature.solver.numeric;

import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.Solver;
import dev.armature.kinematics.math.ArrayMath;
import dev.armature.kinematics.search.DampedLeastSquaresSolver;
import dev.armature.kinematics.search.JacobianRank;
import dev.armature.kinematics.search.JointSpace;
import dev.armature.kinematics.search.TargetFit;
import java.util.SplittableRandom;

/** One query's descents: first from where the arm is, then from seeded random starts. */
final class RandomRestartSearch {
  /** The most starts, which bounds the time that a hopeless query takes. */
  private static final int MOST_STARTS = 600;

  /**
   * The search for the nearest ends after so many starts in a row bring nothing better: some, and
   * more for each radian within which a better one could hide. On a redundant arm fewer will do,
   * since each start slides a long way.
   */
  private static final int FRUITLESS = 15;

  private static final int FRUITLESS_PER_RADIAN = 40;
  private static final int REDUNDANT_FRUITLESS_PER_RADIAN = 10;
  private static final int FRUITLESS_FOR_ALL = 250;

  /** A rough slide shows whether a solution is worth sliding to the end. */
  private static final double ROUGH = 0.03;

  private final JointSpace space;
  private final JacobianRank rank;
  private final IkQuery query;
  private final Solver.Candidates candidates;
  private final DampedLeastSquaresSolver solver;
  private final SplittableRandom random;
  private final double[] near;
  private final double[] q;
  private double nearest = Double.POSITIVE_INFINITY;
  private boolean exact;

  RandomRestartSearch(
      JointSpace space, JacobianRank rank, IkQuery query, Solver.Candidates candidates) {
    this.space = space;
    this.rank = rank;
    this.query = query;
    this.candidates = candidates;
    solver = new DampedLeastSquaresSolver(space, query.target().pose(), rank.task());
    random = new SplittableRandom(query.seed());
    near = query.near().toArray();
    q = near.clone();
  }

  void run() {
    int fruitless = 0;
    for (int start = 0; start < MOST_STARTS && !isDone(fruitless); start++) {
      if (start > 0) {
        restart(start);
      }
      double before = nearest;
      boolean gained =
          descend() && (query.wanted() == IkQuery.Wanted.ALL || nearest < before - 1e-6);
      fruitless = gained ? 0 : fruitless + 1;
    }
  }

  private boolean isDone(int fruitless) {
    if (nearest == Double.POSITIVE_INFINITY) {
      return false;
    }
    int perRadian = rank.isRedundant() ? REDUNDANT_FRUITLESS_PER_RADIAN : FRUITLESS_PER_RADIAN;
    boolean tired = fruitless >= FRUITLESS + perRadian * nearest;
    return switch (query.wanted()) {
      case ANY -> exact || tired;
      case NEAREST -> nearest < DampedLeastSquaresSolver.NEXT_STEP || tired;
      case ALL -> fruitless >= FRUITLESS_FOR_ALL;
    };
  }

  /** Once there is a solution, every other start lies no farther away than that one. */
  private void restart(int start) {
    space.sample(random, q);
    if (query.wanted() == IkQuery.Wanted.NEAREST && start % 2 == 0) {
      space.place(q, near, q);
      double share = nearest / ArrayMath.distance(q, near);
      for (int i = 0; i < q.length && share < 1; i++) {
        q[i] = near[i] + share * (q[i] - near[i]);
      }
    }
  }

  /** Descends from {@code q}, and tells whether that gave a better or a new solution. */
  private boolean descend() {
    TargetFit fit = solver.attempt(q);
    if (!rank.accepts(fit)) {
      return false;
    }
    boolean kept = false;
    if (query.wanted() != IkQuery.Wanted.ANY) {
      if (!query.configuration().isAny() && query.wanted() == IkQuery.Wanted.NEAREST) {
        kept = offer(fit); // sliding may carry it out of the configuration
      }
      solver.slide(q, near, ROUGH);
      if (query.wanted() == IkQuery.Wanted.ALL || ArrayMath.distance(q, near) < nearest + ROUGH) {
        solver.slide(q, near);
      }
    }
    return offer(fit) || kept;
  }

  private boolean offer(TargetFit fit) {
    if (!candidates.offer(q)) {
      return false;
    }
    space.place(q, near, q);
    nearest = Math.min(nearest, ArrayMath.distance(q, near));
    exact |= fit == TargetFit.EXACT;
    return true;
  }
}
