package dev.armature.kinematics.ik;

import dev.armature.kinematics.Chain;
import java.util.Optional;

/**
 * A method of inverse kinematics, contributed to {@code dev.armature.kinematics.solvers}.
 *
 * <p>A solver only proposes joint values. {@link InverseKinematics} takes locked joints out of the
 * chain beforehand; afterwards it shifts by whole turns, checks ranges, configuration and forward
 * kinematics, drops duplicates, sorts, and explains a failure.
 */
public interface Solver {
  /**
   * Studies a chain, once for many queries.
   *
   * @return nothing if this solver does not handle that chain with that kind of target
   */
  Optional<Prepared> prepare(Chain chain, Target.Kind kind);

  /** A solver for one chain and one kind of target. Several threads may call it at once. */
  @FunctionalInterface
  interface Prepared {
    /** Offers what may be solutions; none, if there are none. The query has no locks. */
    void solve(IkQuery query, Candidates candidates);
  }

  /** Takes a solver's proposals. */
  @FunctionalInterface
  interface Candidates {
    /**
     * Proposes a value for each joint. The array is neither kept nor changed.
     *
     * @return whether it is a solution that is new and, unless all are wanted, the best so far
     */
    boolean offer(double... joints);
  }
}
