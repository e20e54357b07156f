package dev.armature.solver.numeric;

import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.Solver;
import dev.armature.kinematics.math.Vectors;
import dev.armature.kinematics.search.Descent;
import dev.armature.kinematics.search.Fit;
import dev.armature.kinematics.search.JointSpace;
import dev.armature.kinematics.search.Mobility;
import java.util.SplittableRandom;

/** One query's descents: first from where the arm is, then from seeded random starts. */
final class Search {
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
  private final Mobility mobility;
  private final IkQuery query;
  private final Solver.Candidates candidates;
  private final Descent descent;
  private final SplittableRandom random;
  private final double[] near;
  private final double[] q;
  private double nearest = Double.POSITIVE_INFINITY;
  private boolean exact;

  Search(JointSpace space, Mobility mobility, IkQuery query, Solver.Candidates candidates) {
    this.space = space;
    this.mobility = mobility;
    this.query = query;
    this.candidates = candidates;
    descent = new Descent(space, query.target());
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
    int perRadian = mobility.isRedundant() ? REDUNDANT_FRUITLESS_PER_RADIAN : FRUITLESS_PER_RADIAN;
    boolean tired = fruitless >= FRUITLESS + perRadian * nearest;
    return switch (query.wanted()) {
      case ANY -> exact || tired;
      case NEAREST -> nearest < Descent.NEXT_STEP || tired;
      case ALL -> fruitless >= FRUITLESS_FOR_ALL;
    };
  }

  /** Once there is a solution, every other start lies no farther away than that one. */
  private void restart(int start) {
    space.sample(random, q);
    if (query.wanted() == IkQuery.Wanted.NEAREST && start % 2 == 0) {
      space.place(q, near, q);
      double share = nearest / Vectors.distance(q, near);
      for (int i = 0; i < q.length && share < 1; i++) {
        q[i] = near[i] + share * (q[i] - near[i]);
      }
    }
  }

  /** Descends from {@code q}, and tells whether that gave a better or a new solution. */
  private boolean descend() {
    Fit fit = descent.attempt(q);
    if (!mobility.accepts(fit)) {
      return false;
    }
    boolean kept = false;
    if (query.wanted() != IkQuery.Wanted.ANY) {
      if (!query.configuration().isAny() && query.wanted() == IkQuery.Wanted.NEAREST) {
        kept = offer(fit); // sliding may carry it out of the configuration
      }
      descent.slide(q, near, ROUGH);
      if (query.wanted() == IkQuery.Wanted.ALL || Vectors.distance(q, near) < nearest + ROUGH) {
        descent.slide(q, near);
      }
    }
    return offer(fit) || kept;
  }

  private boolean offer(Fit fit) {
    if (!candidates.offer(q)) {
      return false;
    }
    space.place(q, near, q);
    nearest = Math.min(nearest, Vectors.distance(q, near));
    exact |= fit == Fit.EXACT;
    return true;
  }
}
