package dev.armature.kinematics.ik;

import dev.armature.base.DisplayFormat;
import dev.armature.base.Extension;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.search.JacobianRank;
import dev.armature.kinematics.search.JointSpace;
import dev.armature.kinematics.search.TaskSpace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds what is prepared for one chain, one kind of target and one set of locks, and runs the
 * solvers on it.
 */
final class PreparedSolvers {
  private record SolverChoice(int index, String id, Solver.Prepared prepared) {}

  private final Target.Kind kind;
  private final List<Extension<Solver>> solvers;
  private final double[] lockedValues;
  private final int[] freeJoints;
  private final Chain chain;
  private final JointSpace space;
  private final JacobianRank rank;
  private final ConfigurationClassifier classifier;
  private final @Nullable SolverChoice choice;

  PreparedSolvers(
      Chain whole, Target.Kind kind, Map<Integer, Double> locks, List<Extension<Solver>> solvers) {
    this.kind = kind;
    this.solvers = solvers;
    lockedValues = new double[whole.size()];
    freeJoints = IntStream.range(0, whole.size()).filter(i -> !locks.containsKey(i)).toArray();
    Chain rest = whole;
    for (int i = whole.size() - 1; i >= 0; i--) {
      if (locks.containsKey(i)) {
        lockedValues[i] = locks.get(i);
        rest = rest.locking(i, lockedValues[i]);
      }
    }
    chain = rest;
    space = new JointSpace(chain);
    rank = new JacobianRank(chain, TaskSpace.of(kind.constraints()));
    classifier = new ConfigurationClassifier(chain);
    choice = choose(0);
  }

  /** The first solver, from that index on, that handles the chain. */
  private @Nullable SolverChoice choose(int from) {
    for (int i = from; i < solvers.size(); i++) {
      Extension<Solver> extension = solvers.get(i);
      try {
        Optional<Solver.Prepared> prepared = GuardedSolver.of(extension).prepare(chain, kind);
        if (prepared.isPresent()) {
          return new SolverChoice(i, extension.id(), prepared.get());
        }
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
        throw extension.wrapFailure(e);
      }
    }
    return null;
  }

  /** The chain of the joints that are not locked. */
  Chain chain() {
    return chain;
  }

  JointSpace space() {
    return space;
  }

  JacobianRank rank() {
    return rank;
  }

  ConfigurationClassifier classifier() {
    return classifier;
  }

  boolean hasLocks() {
    return freeJoints.length < lockedValues.length;
  }

  IkResult solve(IkQuery asked) {
    SolverChoice solver = choice;
    if (solver == null) {
      return unsupported();
    }
    return solve(solver, hasLocks() ? withoutLocked(asked) : asked);
  }

  private IkResult solve(SolverChoice solver, IkQuery query) {
    var filter = new SolutionFilter(this, query);
    try {
      solver.prepared.solve(query, filter);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw solvers.get(solver.index).wrapFailure(e);
    }
    List<Solution> solutions = filter.solutions();
    return solutions.isEmpty()
        ? failed(solver, query, filter.rejected())
        : new IkResult(solver.id, solutions, null);
  }

  /** Explains a failure. If it turns out that there is a solution, the next solver is tried. */
  private IkResult failed(SolverChoice solver, IkQuery query, List<double[]> rejected) {
    Failure failure = new FailureAnalyzer(this, query, solver.id).of(rejected);
    SolverChoice next =
        failure.code().equals(Failure.SOLUTION_MISSED) ? choose(solver.index + 1) : null;
    return next == null ? new IkResult(solver.id, List.of(), failure) : solve(next, query);
  }

  private IkResult unsupported() {
    String id = solvers.get(0).id();
    String goal =
        switch (kind) {
          case POSE -> "a pose";
          case POSITION -> "a position";
          case APPROACH -> "a position and direction";
        };
    String reason =
        "the solver '"
            + id
            + "' does not handle "
            + goal
            + " for this arm of "
            + DisplayFormat.pluralize(chain.size(), hasLocks() ? "free joint" : "joint")
            + (rank.isRedundant() ? "; lock a joint, or use" : "; use")
            + " another solver";
    return new IkResult(id, List.of(), new Failure(Failure.UNSUPPORTED_ARM, reason));
  }

  private IkQuery withoutLocked(IkQuery query) {
    var near = JointVector.of(IntStream.of(freeJoints).mapToDouble(query.near()::get).toArray());
    return new IkQuery(
        query.target(), near, query.wanted(), Map.of(), query.configuration(), query.seed());
  }

  /** The whole chain's values, from those of its free joints. */
  JointVector withLocked(JointVector free) {
    if (!hasLocks()) {
      return free;
    }
    double[] all = lockedValues.clone();
    for (int i = 0; i < freeJoints.length; i++) {
      all[freeJoints[i]] = free.get(i);
    }
    return JointVector.of(all);
  }
}
