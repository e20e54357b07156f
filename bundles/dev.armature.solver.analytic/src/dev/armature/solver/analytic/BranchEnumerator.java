package dev.armature.solver.analytic;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.Solver;
import dev.armature.kinematics.math.ArrayMath;
import dev.armature.kinematics.math.FastTrig;
import dev.armature.kinematics.search.DampedLeastSquaresSolver;
import dev.armature.kinematics.search.JointSpace;
import dev.armature.kinematics.search.TargetFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Follows a solution plan down every branch for one query, and refines each leaf numerically
 * against the true chain.
 *
 * <p>At a singularity a step leaves its joint free, and a branch is a whole family of solutions.
 * The enumerator then sweeps that joint, keeps the best sample of each branch, and moves it along
 * the family to the point nearest the arm.
 */
final class BranchEnumerator {
  /** Below this amplitude a joint counts as free. */
  private static final double FREE_AMPLITUDE = 1e-6;

  /** Below this amplitude any value meets the tolerance, so the roots say nothing. */
  private static final double NEGLIGIBLE_AMPLITUDE = 2e-9;

  /** A leaf with a larger residual is not worth refining. */
  private static final double MAX_RESIDUAL = 0.05;

  /** Refinement may leave a joint this far out of range where a solution lies on the very end. */
  private static final double MAX_RANGE_EXCESS = 1e-3;

  /** In a sweep, missing the target or a range costs this many times as much as distance. */
  private static final double PENALTY = 100;

  private static final int MAX_RESTARTS = 40;
  private static final int SECTORS = 4;

  /** How many values a sweep tries, and a sweep within that, and so on. */
  private static final int[] SAMPLES = {32, 12, 4, 1};

  private record BranchSample(double[] joints, double cost) {}

  private final SolutionPlan plan;
  private final KinematicLoop loop;
  private final JointSpace space;
  private final IkQuery query;
  private final Solver.Candidates candidates;
  private final double[] near;
  private final double[] q;
  private final @Nullable Pose[] motions;
  private final DampedLeastSquaresSolver refiner;
  private final double uncertainty;
  private final double free;
  private final double looseFree;

  private final Map<Integer, BranchSample> families = new TreeMap<>();
  private final List<double[]> leaves = new ArrayList<>();
  private @Nullable DampedLeastSquaresSolver bounded;

  /** Whether some step came close to a singularity, where errors grow. */
  private boolean nearSingularity;

  private boolean solved;

  BranchEnumerator(SolutionPlan plan, IkQuery query, Solver.Candidates candidates) {
    this.plan = plan;
    this.query = query;
    this.candidates = candidates;
    loop = plan.loop();
    space = plan.space();
    near = query.near().toArray();
    q = new double[near.length];
    Arrays.setAll(q, i -> space.clamp(i, near[i]));
    motions = loop.closedBy(query.target().pose());
    refiner =
        new DampedLeastSquaresSolver(plan.unbounded(), query.target().pose(), plan.rank().task());
    boolean rounded = plan.deviation() > 1e-12;
    boolean deficient = plan.rank().isDeficient();
    uncertainty = rounded ? 4 * plan.deviation() : 0;
    free = Math.max(deficient ? 1e-4 : FREE_AMPLITUDE, Math.min(0.03, 100 * plan.deviation()));
    looseFree = Math.min(0.1, 10 * Math.sqrt(uncertainty));
  }

  void run() {
    if (plan.hasSpareJoints() && continuePath() && query.wanted() != IkQuery.Wanted.ALL) {
      return;
    }
    follow(0, 0, 0, 0);
    if (nearSingularity && !plan.hasSpareJoints()) {
      continuePath();
    }
    families.values().forEach(sample -> finishFamily(sample.joints));
    if (nearSingularity && !leaves.isEmpty() || uncertainty > NEGLIGIBLE_AMPLITUDE) {
      leaves.add(near);
      restartRandomly();
    }
  }

  /**
   * Where singularities meet, or the geometry is coarsely rounded, refinement may stall between
   * solutions. Until there is one, this tries again from ever farther beside the leaves.
   */
  private void restartRandomly() {
    var random = new SplittableRandom(query.seed());
    for (int i = 0; i < MAX_RESTARTS && !solved; i++) {
      double size = Math.PI * Math.pow((i + 1.0) / MAX_RESTARTS, 2);
      double[] joints = leaves.get(i % leaves.size()).clone();
      for (int joint = 0; joint < loop.joints(); joint++) {
        joints[joint] += random.nextDouble(-size, size) * loop.unit(joint);
      }
      offer(joints, bounded().solve(joints));
    }
  }

  private boolean offer(double[] joints, TargetFit fit) {
    boolean kept = candidates.offer(joints);
    solved |= kept && fit == TargetFit.EXACT;
    return kept;
  }

  /** Tries the short step that the next point of a path needs, which spares the sweeps. */
  private boolean continuePath() {
    double[] next = near.clone();
    if (bounded().fitAt(next) != TargetFit.EXACT
        && bounded().solveQuickly(next) != TargetFit.EXACT) {
      return false;
    }
    bounded().minimizeDistance(next, near);
    return offer(next, TargetFit.EXACT)
        && ArrayMath.distance(next, near) < DampedLeastSquaresSolver.NEARBY_DISTANCE;
  }

  /**
   * Takes one step, and the rest after it.
   *
   * @param branch which root each earlier step took, or which sector of a sweep, as octal digits
   * @param sweeps how many of the earlier steps are being swept
   * @param residual how far the earlier steps were from a solution, summed
   */
  private void follow(int depth, int branch, int sweeps, double residual) {
    if (depth == plan.steps().size()) {
      if (sweeps == 0) {
        finish(q.clone());
      } else {
        keepBestSample(branch, residual);
      }
      return;
    }
    SolutionStep step = plan.steps().get(depth);
    int joint = step.joint();
    EquationRoots roots = step.solve(loop, motions, uncertainty);
    double totalResidual = residual + roots.residual();
    if (!(roots.residual() <= (sweeps > 0 ? 1 : MAX_RESIDUAL))) {
      return;
    }
    // After a double root an error in the geometry has grown to its square root.
    boolean isFree = roots.amplitude() < (nearSingularity ? Math.max(free, looseFree) : free);
    nearSingularity |= roots.rootSeparation() < free;
    if (roots.amplitude() > NEGLIGIBLE_AMPLITUDE) {
      double[] values = roots.values();
      for (int i = 0; i < values.length; i++) {
        set(joint, values[i]);
        follow(depth + 1, 8 * branch + i, sweeps, totalResidual);
      }
    }
    if (isFree) {
      int count = SAMPLES[Math.min(sweeps, SAMPLES.length - 1)];
      for (int i = 0; i < count; i++) {
        set(joint, sample(joint, i, count));
        // In a rounded geometry only some members of the family are solutions; look all round it.
        boolean apart =
            sweeps == 0
                && roots.amplitude() + uncertainty > NEGLIGIBLE_AMPLITUDE
                && !plan.hasSpareJoints();
        follow(
            depth + 1,
            8 * branch + 4 + (apart ? i * SECTORS / count : 0),
            sweeps + 1,
            totalResidual);
      }
    }
    motions[joint] = null;
  }

  /** Values spread over a member's range, starting from where it is. */
  private double sample(int member, int index, int count) {
    if (member >= loop.joints()) {
      return FastTrig.TURN * index / count;
    }
    Range range = space.chain().joints().get(member).range();
    double unit = loop.unit(member);
    double here = range.clamp(near[member]);
    double span = Math.min(range.upper() - range.lower(), FastTrig.TURN * unit);
    double from = Math.max(range.lower(), Math.min(range.upper() - span, here - span / 2));
    return (index == 0 ? here : from + span * (index - 1) / (count - 2)) / unit;
  }

  private void set(int member, double amount) {
    motions[member] = loop.axis(member).motion(amount);
    if (member < loop.joints()) {
      q[member] = amount * loop.unit(member);
    }
  }

  private void keepBestSample(int branch, double residual) {
    double[] placed = new double[q.length];
    space.wrap(q, near, placed);
    double cost = ArrayMath.distance(placed, near) + PENALTY * (residual + space.excess(placed));
    BranchSample best = families.get(branch);
    if (best == null || cost < best.cost) {
      families.put(branch, new BranchSample(placed, cost));
    }
  }

  private void finish(double[] joints) {
    if (nearSingularity || refiner.errorAt(joints) < MAX_RESIDUAL + 100 * plan.deviation()) {
      TargetFit fit = refiner.solve(joints);
      space.wrap(joints, near, joints);
      double excess = space.excess(joints);
      offer(joints, fit);
      leaves.add(joints.clone());
      if (excess > 0 && excess < MAX_RANGE_EXCESS) {
        offer(joints, bounded().solve(joints));
      }
    }
  }

  private void finishFamily(double[] sample) {
    double[] joints = sample.clone();
    TargetFit fit = space.excess(joints) > 0 ? TargetFit.MISS : bounded().fitAt(joints);
    fit = fit == TargetFit.EXACT ? fit : bounded().solve(joints);
    if (plan.rank().accepts(fit)) {
      double[] before = joints.clone();
      bounded().minimizeDistance(joints, near);
      if (!offer(joints, fit) && !query.configuration().isAny()) {
        offer(before, fit); // that may have moved it out of the configuration
      }
    } else {
      finish(sample); // out of range, but it explains the failure
    }
  }

  private DampedLeastSquaresSolver bounded() {
    DampedLeastSquaresSolver solver =
        bounded == null
            ? new DampedLeastSquaresSolver(space, query.target().pose(), plan.rank().task())
            : bounded;
    bounded = solver;
    return solver;
  }
}
