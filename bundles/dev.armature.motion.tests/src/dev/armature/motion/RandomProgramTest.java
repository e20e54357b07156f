package dev.armature.motion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.motion.LineOracle.Feasibility;
import dev.armature.motion.path.CurvePoint;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomProgramTest {
  private static final Pattern SHORTEST = Pattern.compile("shortest time is ([0-9.]+) s");

  private static final Set<String> GEOMETRIC =
      Set.of(
          "out-of-range",
          "leaves-workspace",
          "crosses-singularity",
          "flips-branch",
          "unreachable-orientation");

  @Test
  void noLimitIsEverPassed() {
    for (int seed = 0; seed < 30; seed++) {
      try {
        program(seed);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
  }

  /** Thirty motions; a time that is too short is asked for again as reported. */
  private static void program(long seed) {
    var programs = new RandomPrograms(seed);
    PlannedRun run = new PlannedRun(programs.near(JointVector.zero(programs.chain.size()), 0.8));
    int accepted = 0;
    for (int i = 0; i < 30; i++) {
      MotionRequest motion = programs.motion(run.generator.end());
      MotionOptions options = programs.options();
      PlanningResult.PlanningFailure<Integer> failure = run.attempt(motion, options);
      if (failure != null && failure.code().id().equals("time-too-short")) {
        run.add(motion, options.withTime(shortest(failure.message())));
        failure = null;
      }
      if (failure == null) {
        accepted++;
      } else {
        assertMayBeRefused(failure, motion, options, run.generator.end());
      }
    }
    double expected = run.duration() + run.generator.pendingTime();
    run.finish();
    assertEquals(expected, run.duration(), 1e-9, "the pending time");
    List<Integer> tags = run.motions.stream().map(PlannedMotion::tag).toList();
    assertEquals(tags.stream().sorted().distinct().toList(), tags);
    assertEquals(accepted, tags.size());
    run.motions.forEach(planned -> assertSamplesAgree(planned.trajectory()));
  }

  /** Every point of these programs is in range, so only a few refusals can be right. */
  private static void assertMayBeRefused(
      PlanningResult.PlanningFailure<Integer> failure,
      MotionRequest motion,
      MotionOptions options,
      JointVector from) {
    String code = failure.code().id();
    if (motion instanceof MotionRequest.JointMove move) {
      assertEquals("out-of-range", code, failure.message());
      assertTrue(options.profile().isPolynomial() && !move.via().isEmpty(), failure.message());
    } else if (motion instanceof MotionRequest.TwistMove) {
      assertEquals(
          options.time() == null ? "out-of-range" : "conflicting-options", code, failure.message());
    } else {
      assertFalse(motion instanceof MotionRequest.PathMove, failure.message());
      assertTrue(GEOMETRIC.contains(code), failure.message());
    }
    if (motion instanceof MotionRequest.LinearMove line) {
      var oracle = new LineOracle(line.chain(), from, line.target());
      for (int joint : line.locked()) {
        oracle = oracle.holding(joint);
      }
      assertNotEquals(Feasibility.FEASIBLE, oracle.decide(), failure.message());
    }
  }

  static double shortest(String message) {
    Matcher matcher = SHORTEST.matcher(message);
    assertTrue(matcher.find(), message);
    return Double.parseDouble(matcher.group(1));
  }

  private static void assertSamplesAgree(Trajectory trajectory) {
    int size = trajectory.chain().size();
    CurvePoint state = CurvePoint.zero(size);
    double[] before = new double[size];
    double[] after = new double[size];
    for (int i = 1; i < 20 && trajectory.duration() > 1e-3; i++) {
      double time = trajectory.duration() * i / 20;
      trajectory.sample(time, state.position(), state.first(), state.second());
      trajectory.position(time - 1e-6, before);
      trajectory.position(time + 1e-6, after);
      for (int j = 0; j < size; j++) {
        assertEquals((after[j] - before[j]) / 2e-6, state.first()[j], 1e-4);
        assertTrue(Math.abs(state.first()[j]) <= trajectory.speedBound(j), "the speed bound");
        double limit = trajectory.chain().joints().get(j).limits().acceleration();
        assertTrue(Math.abs(state.second()[j]) <= limit * (1 + 1e-6), "acceleration");
      }
    }
  }

  @Test
  void movesThatEndMovingKeepTheLimits() {

    for (int seed = 0; seed < 40; seed++) {
      var programs = new RandomPrograms(seed);
      JointVector zero = JointVector.zero(programs.chain.size());
      PlannedRun run = new PlannedRun(zero);
      JointVector velocity = zero;
      for (int i = 0; i < 4; i++) {
        JointVector from = run.generator.end();
        var move = new MotionRequest.JointMove(programs.chain, programs.near(zero, 0.15));
        MotionOptions options =
            MotionOptions.DEFAULT
                .withProfile(seed % 2 == 0 ? VelocityProfile.CUBIC : VelocityProfile.DEFAULT)
                .withEndVelocity(i < 3 ? programs.endVelocity() : zero);
        var failure = run.attempt(move, options);
        if (failure != null) {
          assertEquals("end-state-infeasible", failure.code().id());
          for (int periods = 1; periods <= 1000; periods++) {
            assertFalse(
                fits(from, velocity, move, options, periods * PlannedRun.PERIOD),
                "seed " + seed + " fits in " + periods + " periods");
          }
          break;
        }
        velocity = options.endVelocity();
        if (i == 3) {
          run.finish();
        }
      }
    }
  }

  /** Whether the textbook polynomial of that duration keeps 5 % inside the ranges and limits. */
  private static boolean fits(
      JointVector from,
      JointVector velocity,
      MotionRequest.JointMove move,
      MotionOptions options,
      double time) {
    boolean cubic = options.profile() == VelocityProfile.CUBIC;
    for (int j = 0; j < from.size(); j++) {
      double d = move.target().get(j) - from.get(j);
      double v = velocity.get(j) * time;
      double w = options.endVelocity().get(j) * time;
      double[] c =
          cubic
              ? new double[] {from.get(j), v, 3 * d - 2 * v - w, v + w - 2 * d}
              : new double[] {
                from.get(j),
                v,
                0,
                10 * d - 6 * v - 4 * w,
                8 * v + 7 * w - 15 * d,
                6 * d - 3 * (v + w)
              };
      Joint joint = move.chain().joints().get(j);
      double[] limits = {
        joint.range().upper(),
        joint.limits().speed(),
        joint.limits().acceleration(),
        joint.limits().jerk()
      };
      for (int order = 0; order < (cubic ? 3 : 4); order++) {
        for (int i = 0; i <= 100; i++) {
          double value = 0;
          for (int k = c.length - 1; k >= 0; k--) {
            value = value * i / 100 + c[k];
          }
          if (Math.abs(value) > 0.95 * limits[order]) {
            return false;
          }
        }
        double[] previous = c;
        c = IntStream.range(1, c.length).mapToDouble(k -> k * previous[k] / time).toArray();
      }
    }
    return true;
  }
}
