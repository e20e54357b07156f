package dev.armature.kinematics.ik;

import dev.armature.base.DisplayFormat;
import dev.armature.base.Extension;
import dev.armature.base.PluginException;
import dev.armature.base.SpellingSuggester;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.search.TargetFit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Inverse kinematics for one chain. Make it once and ask it many times, from any thread.
 *
 * <p>Every solution is checked by forward kinematics to {@link #TOLERANCE}. Only an arm with too
 * few joints for its target, which a rounded number would otherwise always miss, is allowed {@link
 * #LOOSE_DISTANCE} and {@link #LOOSE_ANGLE}.
 */
public final class InverseKinematics {
  /** How far a solution may be from its target, in metres and in radians. */
  public static final double TOLERANCE = TargetFit.TOLERANCE;

  /** How far from the position an arm with too few joints may be, in metres. */
  public static final double LOOSE_DISTANCE = TargetFit.LOOSE_DISTANCE;

  /** How far from the orientation an arm with too few joints may be, in radians. */
  public static final double LOOSE_ANGLE = TargetFit.LOOSE_ANGLE;

  private static final int MAX_CACHED = 256;

  private record PreparationKey(Target.Kind kind, Map<Integer, Double> locks) {}

  private final Chain chain;

  /** What solvers get: for an arm that stands on its tip, the chain with its joints from there. */
  private final Chain solved;

  private final @Nullable String solverId;
  private final List<Extension<Solver>> solvers;
  private final AtomicReferenceArray<@Nullable PreparedSolvers> unlocked =
      new AtomicReferenceArray<>(Target.Kind.values().length);
  private final Map<PreparationKey, PreparedSolvers> locked = new ConcurrentHashMap<>();

  private InverseKinematics(Chain chain, @Nullable String solverId) {
    this.chain = chain;
    solved = chain.isDirect() || !chain.renumbered().isDirect() ? chain : chain.renumbered();
    this.solverId = solverId;
    solvers =
        Solvers.extensions().stream()
            .filter(solver -> solverId == null || solver.id().equals(solverId))
            .toList();
  }

  /** Uses the solver of highest priority that handles each query: analytic, or else numeric. */
  public static InverseKinematics of(Chain chain) {
    return new InverseKinematics(chain, null);
  }

  /** Uses one solver only. If there is none with that id, every query fails and says so. */
  public static InverseKinematics of(Chain chain, String solverId) {
    return new InverseKinematics(chain, solverId);
  }

  public Chain chain() {
    return chain;
  }

  /** The labels of any joint values. */
  public Configuration configuration(JointVector joints) {
    return prepared(Target.Kind.POSE, Map.of())
        .classifier()
        .of(solved == chain ? joints : joints.reversed(), Configuration.ANY);
  }

  /**
   * Answers a query. Having no solution is a result, with a reason.
   *
   * @throws PluginException if the solver cannot be loaded, throws or hangs
   * @throws IllegalArgumentException if the query's joints are not this chain's
   */
  public IkResult solve(IkQuery query) {
    Failure failure = validate(query);
    if (failure != null) {
      return new IkResult(solverId == null ? "" : solverId, List.of(), failure);
    }
    return solved == chain
        ? prepared(query.target().kind(), query.locks()).solve(query)
        : solveBackwards(query);
  }

  private IkResult solveBackwards(IkQuery query) {
    Map<Integer, Double> locks = new HashMap<>();
    query.locks().forEach((joint, value) -> locks.put(chain.size() - 1 - joint, value));
    var reversed =
        new IkQuery(
            query.target(),
            query.near().reversed(),
            query.wanted(),
            locks,
            query.configuration(),
            query.seed());
    IkResult result = prepared(reversed.target().kind(), reversed.locks()).solve(reversed);
    return new IkResult(
        result.solver(),
        result.solutions().stream().map(Solution::renumbered).toList(),
        result.failure());
  }

  private @Nullable Failure validate(IkQuery query) {
    JointVector near = query.near();
    if (near.size() != chain.size()) {
      throw new IllegalArgumentException(
          DisplayFormat.pluralize(near.size(), "value")
              + " for "
              + DisplayFormat.pluralize(chain.size(), "joint"));
    }
    if (solvers.isEmpty()) {
      return unknownSolver();
    }
    if (!query.target().pose().isFinite()) {
      return new Failure(Failure.NOT_FINITE, "the target holds a number that is not finite");
    }
    for (int i = 0; i < near.size(); i++) {
      if (!Double.isFinite(near.get(i))) {
        return notFinite(chain.joints().get(i));
      }
    }
    return query.locks().isEmpty() ? null : validate(query.locks());
  }

  private @Nullable Failure validate(Map<Integer, Double> locks) {
    for (int index : locks.keySet().stream().sorted().toList()) {
      if (index < 0 || index >= chain.size()) {
        throw new IllegalArgumentException("there is no joint " + index + " to lock");
      }
      Joint joint = chain.joints().get(index);
      double value = locks.get(index);
      if (!Double.isFinite(value)) {
        return notFinite(joint);
      }
      if (!joint.range().contains(value)) {
        return new Failure(Failure.OUT_OF_RANGE, "locks " + joint.beyondRange(value));
      }
    }
    return null;
  }

  private static Failure notFinite(Joint joint) {
    return new Failure(Failure.NOT_FINITE, "the value of " + joint.name() + " is not finite");
  }

  private Failure unknownSolver() {
    List<String> ids = Solvers.installed().stream().map(Solvers.Description::id).toList();
    if (solverId == null || ids.isEmpty()) {
      return new Failure(Failure.UNKNOWN_SOLVER, "no solver is installed");
    }
    String choice = SpellingSuggester.closest(solverId, ids).orElse(DisplayFormat.orList(ids));
    return new Failure(
        Failure.UNKNOWN_SOLVER, "there is no solver '" + solverId + "'; use " + choice);
  }

  private PreparedSolvers prepared(Target.Kind kind, Map<Integer, Double> locks) {
    if (locks.isEmpty()) {
      PreparedSolvers prepared = unlocked.get(kind.ordinal());
      if (prepared == null) {
        prepared = new PreparedSolvers(solved, kind, locks, solvers);
        unlocked.set(kind.ordinal(), prepared);
      }
      return prepared;
    }
    if (locked.size() > MAX_CACHED) {
      locked.clear();
    }
    return locked.computeIfAbsent(
        new PreparationKey(kind, locks), k -> new PreparedSolvers(solved, kind, locks, solvers));
  }
}
