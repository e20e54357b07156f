package dev.armature.kinematics.ik;

import dev.armature.base.Extension;
import dev.armature.base.Show;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.search.JointSpace;
import dev.armature.kinematics.search.Mobility;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that is prepared for one chain, one kind of target and one set of locks. */
final class Preparation {
  private record Choice(int index, String id, Solver.Prepared prepared) {}

  private final Target.Kind kind;
  private final List<Extension<Solver>> solvers;
  private final double[] lockedValues;
  private final int[] freeJoints;
  private final Chain chain;
  private final JointSpace space;
  private final Mobility mobility;
  private final Labels labels;
  private final @Nullable Choice choice;

  Preparation(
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
    mobility = new Mobility(chain, kind);
    labels = new Labels(chain);
    choice = choose(0);
  }

  /** The first solver, from that index on, that handles the chain. */
  private @Nullable Choice choose(int from) {
    for (int i = from; i < solvers.size(); i++) {
      Extension<Solver> extension = solvers.get(i);
      try {
        Optional<Solver.Prepared> prepared = GuardedSolver.of(extension).prepare(chain, kind);
        if (prepared.isPresent()) {
          return new Choice(i, extension.id(), prepared.get());
        }
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
        throw extension.blame(e);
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

  Mobility mobility() {
    return mobility;
  }

  Labels labels() {
    return labels;
  }

  boolean hasLocks() {
    return freeJoints.length < lockedValues.length;
  }

  IkResult solve(IkQuery asked) {
    Choice solver = choice;
    if (solver == null) {
      return unsupported();
    }
    return solve(solver, hasLocks() ? withoutLocked(asked) : asked);
  }

  private IkResult solve(Choice solver, IkQuery query) {
    var sieve = new Sieve(this, query);
    try {
      solver.prepared.solve(query, sieve);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw solvers.get(solver.index).blame(e);
    }
    List<Solution> solutions = sieve.solutions();
    return solutions.isEmpty()
        ? failed(solver, query, sieve.rejected())
        : new IkResult(solver.id, solutions, null);
  }

  /** Explains a failure. If it turns out that there is a solution, the next solver has a go. */
  private IkResult failed(Choice solver, IkQuery query, List<double[]> rejected) {
    Failure failure = new Explanation(this, query, solver.id).of(rejected);
    Choice next = failure.code().equals(Failure.SOLUTION_MISSED) ? choose(solver.index + 1) : null;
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
            + Show.count(chain.size(), hasLocks() ? "free joint" : "joint")
            + (mobility.isRedundant() ? "; lock a joint, or use" : "; use")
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
