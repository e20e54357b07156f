package dev.armature.solver.analytic;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.ik.Target;
import dev.armature.kinematics.search.JacobianRank;
import dev.armature.kinematics.search.JointSpace;
import dev.armature.kinematics.search.TaskSpace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Searches for an order in which a chain's joints can be found one at a time. */
final class SubproblemDecomposer {
  /**
   * How far axes may be from parallel or from meeting, in radians and arm lengths. The strictest
   * that gives a plan is used: exact, π/2 written as 1.5708, and π written as 3.14.
   */
  private static final double[] TOLERANCES = {1e-10, 3e-5, 2.5e-3};

  /** An equation that is weaker than this at every sample says nothing about its joint. */
  private static final double MIN_AMPLITUDE = 5e-3;

  /** Up to this many joints, a position is solved by sweeping those that are spare. */
  private static final int MAX_SWEPT_JOINTS = 5;

  private static final int SAMPLES = 5;

  private record StepCandidate(SolutionStep step, double score, double deviation) {}

  private final KinematicLoop loop;
  private final Target.Kind kind;
  private final double tolerance;

  /** The loop closed at random joint values, to try equations on. */
  private final List<@Nullable Pose[]> samples = new ArrayList<>();

  private final Map<List<Integer>, JointGroup> groups = new HashMap<>();
  private final Set<BitSet> deadEnds = new HashSet<>();

  private SubproblemDecomposer(JointSpace space, Target.Kind kind, double tolerance) {
    this.kind = kind;
    this.tolerance = tolerance;
    loop = new KinematicLoop(space.chain(), kind, tolerance);
    var random = new SplittableRandom(0);
    double[] q = new double[space.size()];
    for (int sample = 0; sample < SAMPLES; sample++) {
      space.sample(random, q);
      @Nullable Pose[] motions = loop.closedBy(space.chain().forward(JointVector.of(q)));
      for (int i = 0; i < loop.joints(); i++) {
        motions[i] = loop.axis(i).motion(q[i] / loop.unit(i));
      }
      if (kind == Target.Kind.APPROACH) {
        motions[loop.joints()] =
            KinematicLoop.between(motions, loop.joints(), loop.joints()).inverse();
      }
      samples.add(motions);
    }
  }

  static Optional<SolutionPlan> plan(Chain chain, Target.Kind kind) {
    if (!chain.isDirect() || chain.size() == 0 || chain.size() > 6) {
      return Optional.empty();
    }
    var space = new JointSpace(chain);
    var rank = new JacobianRank(chain, TaskSpace.of(kind.constraints()));
    boolean sweeps = kind == Target.Kind.POSITION && chain.size() <= MAX_SWEPT_JOINTS;
    for (int spare = 0; spare <= (sweeps ? chain.size() - rank.rank() : 0); spare++) {
      for (double tolerance : TOLERANCES) {
        var decomposer = new SubproblemDecomposer(space.unbounded(), kind, tolerance);
        List<StepCandidate> chosen = decomposer.search(new BitSet(), spare);
        if (chosen != null) {
          List<SolutionStep> steps = chosen.stream().map(StepCandidate::step).toList();
          double deviation = chosen.stream().mapToDouble(StepCandidate::deviation).max().orElse(0);
          deviation = Math.max(deviation, decomposer.loop.omittedDeviation());
          return Optional.of(
              new SolutionPlan(space, space.unbounded(), rank, decomposer.loop, steps, deviation));
        }
      }
    }
    return Optional.empty();
  }

  /** The steps that find the remaining joints, after declaring so many spare; null if none do. */
  private @Nullable List<StepCandidate> search(BitSet known, int spare) {
    if (known.nextClearBit(0) >= loop.joints()) {
      return new ArrayList<>();
    }
    if (deadEnds.contains(known)) {
      return null;
    }
    for (StepCandidate candidate : spare > 0 ? spares(known) : candidates(known)) {
      var more = (BitSet) known.clone();
      more.set(candidate.step.joint());
      List<StepCandidate> rest = search(more, Math.max(0, spare - 1));
      if (rest != null) {
        rest.add(0, candidate);
        return rest;
      }
    }
    deadEnds.add(known);
    return null;
  }

  private List<StepCandidate> spares(BitSet known) {
    List<StepCandidate> candidates = new ArrayList<>();
    for (int joint = loop.joints() - 1; joint >= 0; joint--) {
      if (!known.get(joint)) {
        candidates.add(new StepCandidate(new SolutionStep.RedundantJointStep(joint), 0, 0));
      }
    }
    return candidates;
  }

  /** Every step that can come next, best first. */
  private List<StepCandidate> candidates(BitSet known) {
    List<StepCandidate> candidates = new ArrayList<>();
    int solvable = kind == Target.Kind.POSITION ? loop.joints() : loop.target();
    for (int joint = 0; joint < solvable; joint++) {
      if (known.get(joint)) {
        continue;
      }
      List<Integer> others = new ArrayList<>();
      for (int i = 1; i < loop.target(); i++) {
        if (!known.get((joint + i) % loop.target())) {
          others.add((joint + i) % loop.target());
        }
      }
      for (int split = 0; split < Math.max(1, others.size()); split++) {
        addSingle(joint, others, split, known, candidates);
        if (split > 0 && split + 1 < others.size() && others.get(split) < solvable) {
          addCoupled(joint, others, split, known, candidates);
        }
      }
    }
    candidates.sort(Comparator.comparingDouble(StepCandidate::score).reversed());
    return candidates;
  }

  private void addSingle(
      int joint, List<Integer> others, int split, BitSet known, List<StepCandidate> candidates) {
    JointGroup after = group(joint, others.subList(0, split));
    JointGroup before = group(joint, others.subList(split, others.size()));
    List<SolutionStep.InvariantPair> useful = new ArrayList<>();
    for (SolutionStep.InvariantPair pair : pairs(after, before)) {
      var alone = new SolutionStep.SingleJointStep(joint, after, before, List.of(pair));
      if (maxOverSamples(known, m -> alone.equations(loop, m).get(0).amplitude())
          > minAmplitude()) {
        useful.add(pair);
      }
    }
    if (!useful.isEmpty()) {
      var step = new SolutionStep.SingleJointStep(joint, after, before, List.copyOf(useful));
      boolean unique =
          maxOverSamples(known, m -> step.solve(loop, m, tolerance).values().length) == 1;
      // Joints at a run's end come first: an angle between two runs would need an arc cosine.
      double score = (unique ? 3 : 2) - 0.01 * Math.min(size(after), size(before)) - 0.001 * joint;
      candidates.add(
          new StepCandidate(step, score, Math.max(after.deviation(), before.deviation())));
    }
  }

  private void addCoupled(
      int joint, List<Integer> others, int split, BitSet known, List<StepCandidate> candidates) {
    int partner = others.get(split);
    if (!loop.axis(joint).turns() || !loop.axis(partner).turns()) {
      return;
    }
    JointGroup after = group(joint, others.subList(0, split));
    JointGroup before = group(joint, others.subList(split + 1, others.size()));
    // A partner that is not next to the target has the same equations for every target.
    boolean steady = after.first() < partner && partner < before.last();
    List<SolutionStep.InvariantPair> pairs = pairs(after, before);
    for (int i = 0; i < pairs.size(); i++) {
      for (SolutionStep.InvariantPair second : pairs.subList(0, i)) {
        var step =
            new SolutionStep.CoupledJointStep(joint, after, partner, before, pairs.get(i), second);
        double strength = maxOverSamples(known, m -> step.conditioning(loop, m));
        if (strength > minAmplitude()
            && maxOverSamples(known, m -> step.solve(loop, m, 0).amplitude()) > minAmplitude()) {
          double score = (steady ? 1 : 0) + Math.min(strength, 0.9);
          candidates.add(
              new StepCandidate(step, score, Math.max(after.deviation(), before.deviation())));
        }
      }
    }
  }

  private double minAmplitude() {
    return Math.max(MIN_AMPLITUDE, 5 * tolerance);
  }

  private static int size(JointGroup group) {
    return group.last() - group.first() + 1;
  }

  /** The largest value of a measure over the samples, when only some motions are known. */
  private double maxOverSamples(BitSet known, ToDoubleFunction<@Nullable Pose[]> measure) {
    double largest = 0;
    for (@Nullable Pose[] sample : samples) {
      @Nullable Pose[] motions = sample.clone();
      for (int i = known.nextClearBit(0); i < loop.target(); i = known.nextClearBit(i + 1)) {
        motions[i] = null;
      }
      largest = Math.max(largest, measure.applyAsDouble(motions));
    }
    return largest;
  }

  /** A run cannot pass through the target, since its invariants would change with each one. */
  private JointGroup group(int joint, List<Integer> members) {
    if (members.isEmpty()) {
      return new JointGroup(joint, joint, JointGroup.everything(), 0);
    }
    return groups.computeIfAbsent(
        List.of(members.get(0), members.get(members.size() - 1)),
        ends -> JointGroup.of(loop, ends.get(0), ends.get(1), tolerance));
  }

  private static List<SolutionStep.InvariantPair> pairs(JointGroup after, JointGroup before) {
    List<SolutionStep.InvariantPair> pairs = new ArrayList<>();
    for (MotionInvariant a : after.invariants()) {
      for (MotionInvariant b : before.invariants()) {
        if (a.pairsWith(b)) {
          pairs.add(new SolutionStep.InvariantPair(a, b));
        }
      }
    }
    return pairs;
  }
}
