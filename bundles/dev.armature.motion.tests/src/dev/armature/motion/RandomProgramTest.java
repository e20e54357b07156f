package dev.armature.motion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.JointVector;
import dev.armature.motion.path.CurvePoint;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RandomProgramTest {
  private static final Pattern SHORTEST = Pattern.compile("shortest time is ([0-9.]+) s");

  @Test
  void noLimitIsEverPassed() {
    int accepted = 0;
    for (int seed = 0; seed < 30; seed++) {
      try {
        accepted += program(seed).motions.size();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertTrue(accepted > 30 * 20, "only " + accepted + " motions were accepted");
  }

  /** Thirty motions; a time that is too short is asked for again as reported. */
  static Run program(long seed) {
    var programs = new RandomPrograms(seed);
    Run run = new Run(programs.near(JointVector.zero(programs.chain.size()), 0.8));
    int accepted = 0;
    for (int i = 0; i < 30; i++) {
      MotionRequest motion = programs.motion(run.generator.end());
      MotionOptions options = programs.options();
      PlanningResult.PlanningFailure<Integer> failure = run.attempt(motion, options);
      if (failure != null && failure.code().id().equals("time-too-short")) {
        run.add(motion, options.withTime(shortest(failure.message())));
        failure = null;
      }
      accepted += failure == null ? 1 : 0;
    }
    double expected = run.duration() + run.generator.pendingTime();
    run.finish();
    assertEquals(expected, run.duration(), 1e-9, "the pending time");
    List<Integer> tags = run.motions.stream().map(PlannedMotion::tag).toList();
    assertEquals(tags.stream().sorted().distinct().toList(), tags);
    assertEquals(accepted, tags.size());
    run.motions.forEach(planned -> assertSamplesAgree(planned.trajectory()));
    return run;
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
    List<Run> finished = new ArrayList<>();
    for (int seed = 0; seed < 40; seed++) {
      var programs = new RandomPrograms(seed);
      JointVector zero = JointVector.zero(programs.chain.size());
      Run run = new Run(zero);
      PlanningResult.PlanningFailure<Integer> failure = null;
      for (int i = 0; i < 4 && failure == null; i++) {
        var move = new MotionRequest.JointMove(programs.chain, programs.near(zero, 0.15));
        MotionOptions options =
            MotionOptions.DEFAULT
                .withProfile(seed % 2 == 0 ? VelocityProfile.CUBIC : VelocityProfile.DEFAULT)
                .withEndVelocity(i < 3 ? programs.endVelocity() : zero);
        failure = run.attempt(move, options);
      }
      if (failure == null) {
        assertNull(run.generator.flush().failure());
        finished.add(run.finish());
      }
    }
    assertTrue(finished.size() > 30, finished.size() + " finished");
  }
}
