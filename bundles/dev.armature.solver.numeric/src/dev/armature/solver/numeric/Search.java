package dev.armature.solver.numeric;

import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.Solver;
import dev.armature.kinematics.search.Descent;
import dev.armature.kinematics.search.Fit;
import dev.armature.kinematics.search.JointSpace;
import dev.armature.kinematics.search.Mobility;
import java.util.SplittableRandom;

/** One query's descents: first from where the arm is, then from seeded random starts. */
final class Search {
  /** The most starts, which bounds the time that a hopeless query takes. */
  private static final int MOST_STARTS = 600;

  /** A solution this near the arm, reached from there, is taken to be the nearest. */
  private static final double NEXT_STEP = 0.1;

  /** The search ends when this many starts in a row bring nothing better or new. */
  private static final int FRUITLESS_FOR_NEAREST = 60;

  private static final int FRUITLESS_FOR_ALL = 200;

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
      fruitless = descend() ? 0 : fruitless + 1;
    }
  }

  private boolean isDone(int fruitless) {
    boolean found = nearest < Double.POSITIVE_INFINITY;
    return switch (query.wanted()) {
      case ANY -> exact || found && fruitless >= FRUITLESS_FOR_NEAREST;
      case NEAREST -> nearest < NEXT_STEP || found && fruitless >= FRUITLESS_FOR_NEAREST;
      case ALL -> found && fruitless >= FRUITLESS_FOR_ALL;
    };
  }

  /** Once there is a solution, every other start lies no farther away than that one. */
  private void restart(int start) {
    space.sample(random, q);
    if (query.wanted() == IkQuery.Wanted.NEAREST && start % 2 == 0) {
      space.place(q, near, q);
      double share = nearest / JointSpace.distance(q, near);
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
      descent.slide(q, near);
    }
    return offer(fit) || kept;
  }

  private boolean offer(Fit fit) {
    if (!candidates.offer(q)) {
      return false;
    }
    space.place(q, near, q);
    nearest = Math.min(nearest, JointSpace.distance(q, near));
    exact |= fit == Fit.EXACT;
    return true;
  }
}
