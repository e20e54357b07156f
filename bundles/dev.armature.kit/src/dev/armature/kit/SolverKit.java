package dev.armature.kit;

import static dev.armature.kit.Check.require;

import dev.armature.base.Extension;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.InverseKinematics;
import dev.armature.kinematics.ik.Solver;
import dev.armature.kinematics.ik.Target;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Arm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Checks a {@link Solver} on one arm, with seeded targets. Each target comes from a posture by
 * forward kinematics, so it is known to have a solution, and each answer is checked the same way.
 */
public final class SolverKit {
  private static final int TARGETS = 200;

  /** A search from afar may miss one in a hundred. */
  private static final int MAX_MISSED = TARGETS / 100;

  private static final int SMALL_SAMPLE = 24;
  private static final int THREADS = 4;

  /** In radians or metres. Near a singularity, joints are less exact than the tip. */
  private static final double SAME_POSTURE = 1e-3;

  @FunctionalInterface
  private interface SolverRule {
    void check(SolverTestFixture fixture) throws Exception;
  }

  private SolverKit() {}

  /** The chain of the one arm that a program's text declares. */
  public static Chain chain(String program) {
    return CompiledArm.of(StandalonePlatform.singleDeclaration(Arm.class, program)).chain();
  }

  /**
   * The checks of a solver.
   *
   * @param id as its {@code plugin.xml} gives it
   * @param chain an arm that it should handle, with this kind of target
   */
  public static List<Check> checks(String id, Chain chain, Target.Kind kind) {
    StandalonePlatform.start();
    Extension<Solver> solver =
        Extension.all("dev.armature.kinematics.solvers", Solver.class).stream()
            .filter(extension -> extension.id().equals(id))
            .findFirst()
            .orElseThrow(
                () -> new AssertionError("No plugin.xml declares the solver '" + id + "'."));
    var fixture = new SolverTestFixture(solver, chain, kind);
    return List.of(
        check("it accepts the arm", fixture, SolverTestFixture::prepared),
        check("it solves what can be reached", fixture, SolverKit::reach),
        check("it keeps the branch that the arm is on", fixture, SolverKit::keepBranch),
        check("it finds the solution within narrow ranges", fixture, SolverKit::narrowRanges),
        check("it reaches the ends of the ranges", fixture, SolverKit::rangeEnds),
        check("it gives up on what cannot be reached", fixture, SolverKit::unreachable),
        check("the same query has the same answer", fixture, SolverKit::repeat),
        check("several threads may ask at once", fixture, SolverKit::concurrentQueries),
        check("it declines the arms that it cannot solve", fixture, SolverKit::decline));
  }

  private static Check check(String name, SolverTestFixture fixture, SolverRule rule) {
    return new Check(
        name,
        () ->
            fixture.guarded(
                () -> {
                  rule.check(fixture);
                  return true;
                }));
  }

  private static void reach(SolverTestFixture fixture) {
    InverseKinematics kinematics = fixture.kinematics();
    List<JointVector> starts = fixture.postures(TARGETS, 1);
    List<JointVector> postures = fixture.postures(TARGETS, 2);
    List<JointVector> missed = new ArrayList<>();
    for (int i = 0; i < TARGETS; i++) {
      if (fixture.solutions(kinematics, fixture.query(postures.get(i), starts.get(i))).isEmpty()) {
        missed.add(postures.get(i));
      }
    }
    if (missed.size() > MAX_MISSED) {
      throw new AssertionError(
          "No proposal meets %s of %s targets, such as that of the joints %s."
              .formatted(missed.size(), TARGETS, missed.get(0)));
    }
  }

  private static void keepBranch(SolverTestFixture fixture) {
    InverseKinematics kinematics = fixture.kinematics();
    for (JointVector posture : fixture.postures(TARGETS, 3)) {
      List<JointVector> found = fixture.solutions(kinematics, fixture.query(posture, posture));
      require(
          !found.isEmpty() && found.get(0).distanceTo(posture) < SAME_POSTURE,
          "An arm at %s that is to stay there gets %s. Offer every branch."
              .formatted(posture, found));
    }
  }

  /** Ranges that leave little but one posture. */
  private static void narrowRanges(SolverTestFixture fixture) {
    Chain chain = fixture.chain();
    for (JointVector posture : fixture.postures(SMALL_SAMPLE, 4)) {
      List<Joint> joints = new ArrayList<>();
      for (Joint joint : chain.joints()) {
        double value = posture.get(joints.size());
        var range = new Range(value - 0.05, value + 0.1);
        joints.add(new Joint(joint.name(), joint.kind(), range, joint.limits()));
      }
      SolverTestFixture narrowed = fixture.with(new Chain(joints, chain.segments(), chain.tip()));
      requireSolved(narrowed, posture, narrowed.chain().home(), "with ranges close around them");
    }
  }

  private static void rangeEnds(SolverTestFixture fixture) {
    List<JointVector> postures = fixture.postures(fixture.chain().size(), 5);
    for (int i = 0; i < postures.size(); i++) {
      Range range = fixture.chain().joints().get(i).range();
      for (double end : new double[] {range.lower(), range.upper()}) {
        if (Double.isFinite(end)) {
          JointVector posture = postures.get(i).with(i, end);
          requireSolved(fixture, posture, posture, "of which one is at the end of its range");
        }
      }
    }
  }

  private static void requireSolved(
      SolverTestFixture fixture, JointVector posture, JointVector near, String how) {
    require(
        !fixture.solutions(fixture.kinematics(), fixture.query(posture, near)).isEmpty(),
        "No proposal meets the target of the joints " + posture + ", " + how + ".");
  }

  /** Whatever it proposes is dropped; it must come back, and not throw. */
  private static void unreachable(SolverTestFixture fixture) {
    InverseKinematics kinematics = fixture.kinematics();
    for (double distance : new double[] {0, 3 * fixture.chain().length() + 10, 1e6}) {
      for (Vector3 direction : List.of(Vector3.X, Vector3.Z, new Vector3(-0.6, 0, -0.8))) {
        var target = new Target(Pose.of(direction.times(distance)), fixture.kind());
        fixture.solutions(kinematics, IkQuery.of(target, fixture.chain().home()));
      }
    }
  }

  private static List<IkQuery> queries(SolverTestFixture fixture) {
    return fixture.postures(SMALL_SAMPLE, 6).stream()
        .map(posture -> fixture.query(posture, fixture.chain().home()).any().seeded(7))
        .toList();
  }

  private static List<List<JointVector>> answers(Solver.Prepared solver, List<IkQuery> queries) {
    return queries.stream().map(query -> SolverTestFixture.proposals(solver, query)).toList();
  }

  private static void repeat(SolverTestFixture fixture) {
    List<IkQuery> queries = new ArrayList<>(queries(fixture));
    List<List<JointVector>> first = new ArrayList<>(answers(fixture.prepared(), queries));
    Collections.reverse(queries);
    Collections.reverse(first);
    require(
        first.equals(answers(fixture.prepared(), queries)),
        "Its proposals depend on chance or on earlier queries. Keep no state, and use"
            + " query.seed().");
  }

  private static void concurrentQueries(SolverTestFixture fixture) throws Exception {
    Solver.Prepared solver = fixture.prepared();
    List<IkQuery> queries = queries(fixture);
    List<List<JointVector>> alone = answers(solver, queries);
    // Yielding in mid-call lets other threads in, even on one core.
    Solver.Prepared yielding =
        (query, candidates) ->
            solver.solve(
                query,
                joints -> {
                  Thread.yield();
                  return candidates.offer(joints);
                });
    Callable<Boolean> agrees = () -> alone.equals(answers(yielding, queries));
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (Future<Boolean> result : pool.invokeAll(Collections.nCopies(4 * THREADS, agrees))) {
        require(result.get(), "Its proposals change when threads share it. Share no work arrays.");
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** Arms of one to seven joints, with axes and offsets in no particular relation. */
  private static void decline(SolverTestFixture fixture) {
    var random = new SplittableRandom(8);
    for (int size = 1; size <= 7; size++) {
      SolverTestFixture skew = fixture.with(randomChain(size, random));
      if (skew.prepare().isPresent()) {
        JointVector posture = skew.postures(1, size).get(0);
        requireSolved(skew, posture, posture, "on a skew arm that prepare has accepted");
      }
    }
  }

  private static Chain randomChain(int size, SplittableRandom random) {
    List<Joint> joints = new ArrayList<>();
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      JointKind kind = i == 2 && size % 2 == 1 ? JointKind.PRISMATIC : JointKind.REVOLUTE;
      joints.add(new Joint("j" + (i + 1), kind, new Range(-2, 2), MotionLimits.NONE));
      var origin = new Pose(randomVector(random).times(0.2), Rotation.IDENTITY);
      segments.add(new Segment(origin, kind, randomVector(random), i));
    }
    return new Chain(joints, segments, Pose.of(randomVector(random).times(0.1)));
  }

  private static Vector3 randomVector(SplittableRandom random) {
    return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }
}
