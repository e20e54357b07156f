package dev.armature.interpreter.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.interpreter.Programs;
import dev.armature.planner.TimeSlice;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The speed override, suspending and terminating change the clock, and never the path. */
class PaceTest {
  /**
   * Motions as fast as the limits allow: with a via point, straight, blended, and ending moving.
   */
  private static final String TOUR =
      Programs.task(
          """
          move blue
          move red via middle
          wait 0.1 s
          line middle with blend: 30 mm
          line blue with blend: 30 mm
          move middle
          move joints(0 deg, 0 deg, 0 deg, 0 deg, 0 deg, 0 deg)
          move joints(j1: 20 deg) with time: 1 s, profile: cubic, end_velocity: [0.4 rad/s, 0, 0, 0, 0, 0]
          move joints(j1: 40 deg) with time: 1 s, profile: cubic
          count tours\
          """);

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.3, 0.5, 0.99})
  void theOverrideScalesTimeAlongTheSamePath(double speed) throws Exception {
    var plain = new ScriptedUser();
    RunResult planned = plain.clean(TOUR);
    var slow = new ScriptedUser();
    slow.speed = speed;
    RunResult result = slow.clean(TOUR);

    slow.assertOnThePathOf(plain);
    assertTrue(slow.assertWithinLimits() <= speed * speed * (1 + 1e-4));
    assertEquals(planned.joints(), result.joints());
    double late = result.duration() - planned.duration() / speed;
    assertTrue(late > -1e-9 && late < 5 * 0.02, "each of five stops may wait for a row: " + late);
    for (TimeSlice slice : slow.slices) {
      int row = (int) ((slice.start() + slice.end()) / 2 * 50);
      assertEquals(0, slice.jointsAt(row / 50.0).distanceTo(slow.rows.get(row)), 1e-7);
    }
  }

  @ParameterizedTest
  @CsvSource({"50, 1", "50, 0.7", "7, 1", "500, 1"})
  void suspendingAnywhereKeepsThePathAndTheLimits(double rate, double speed) throws Exception {
    var plain = new ScriptedUser();
    plain.rate = rate;
    RunResult planned = plain.clean(TOUR);
    assertTrue(plain.assertWithinLimits() > 0.99, "the plan is at its limits");
    var random = new Random(1);
    for (int trial = 0; trial < 12; trial++) {
      var user = new ScriptedUser();
      user.rate = rate;
      user.speed = speed;
      user.onRow =
          row -> {
            if (random.nextDouble() < 1.5 / rate) {
              user.debugger.suspend();
            }
          };
      assertEquals(planned.joints(), user.clean(TOUR).joints());
      assertFalse(user.stops.isEmpty());
      user.assertWithinLimits();
      user.assertOnThePathOf(plain);
    }
  }

  @Test
  void aJointAtFullSpeedStopsAsSoonAsItsLimitAllowsAndComesBackToFullSpeed() throws Exception {
    var user = new ScriptedUser();
    user.onRow =
        row -> {
          if (row == 30) {
            user.debugger.suspend();
          }
        };
    RunResult result = user.clean(Programs.task("move joints(j1: 2 rad)"));

    // From 1 rad/s at 5 rad/s2 takes 0.2 s, and the ramp 0.25 s. Each way loses half of that.
    assertEquals(List.of(30 + 13), user.stoppedAt);
    assertEquals(List.of(3), user.stopLines());
    assertEquals(2.2 + 0.25, result.duration(), 0.03);
    user.assertWithinLimits();
  }

  @Test
  void terminatingAnywhereSlowsTheArmAlongItsPath() throws Exception {
    var plain = new ScriptedUser();
    plain.clean(TOUR);
    for (int at = 1; at < plain.rows.size() - 1; at += 11) {
      var user = new ScriptedUser();
      int cancelAt = at;
      user.onRow = row -> user.cancelled |= row == cancelAt;
      RunResult result = user.clean(TOUR);

      assertFalse(result.finished());
      assertTrue(user.rows.size() <= at + 40, at + " to " + user.rows.size());
      assertEquals(user.rows.get(user.rows.size() - 1), result.joints());
      user.assertWithinLimits();
      user.assertOnThePathOf(plain);
    }
  }

  @Test
  void aRunThatIsCancelledBeforeItsStartStillHasASummary() throws Exception {
    var user = new ScriptedUser();
    user.cancelled = true;
    RunResult result = user.clean(Programs.task("let a = 1\nstart joints(j1: a * 1 deg)"));
    assertEquals("T was stopped after 0 s (simulated).", result.summary().get(0));
  }
}
