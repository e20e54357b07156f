package dev.armature.interpreter.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.runtime.dummy.DummyArm;
import dev.armature.runtime.dummy.DummyPrograms;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The way to the start, for arms and programs that are out of the ordinary. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StartTest {
  private static final String J1_RANGE = ", range: -2 rad .. 2 rad";

  private final ScriptedUser user = ScriptedUser.on("Desk", 200);

  @Test
  void aJointWithoutEndsDoesNotUnwind() throws Exception {
    double turns = -6 * Math.PI;
    var arm = new DummyArm(turns + 0.05, 0);
    user.clean(DummyPrograms.task(arm, "", "move joints(j1: 0.1 rad)").replace(J1_RANGE, ""));
    arm.goals.forEach(goal -> assertEquals(turns + 0.05, goal.get(0), 0.05 + 1e-9));
    assertEquals(turns + 0.1, arm.lastGoal().get(0), 1e-9);
    assertEquals(0.1, user.measurements.get(user.measurements.size() - 1).joints(0).get(0), 1e-9);
  }

  @Test
  void theOverrideDoesNotLengthenTheWaitForTheFirstJump() throws Exception {
    var arm = new DummyArm(0, 0);
    user.speed = 0.01;
    user.run(DummyPrograms.task(arm, ", feedback: false", "")).orElseThrow();
    assertEquals(200, user.measurements.size(), 3);
  }

  @Test
  void anInputIsNotSimulatedBeforeTheStart() throws Exception {
    var arm = new DummyArm(0, 0);
    arm.input = 1;
    user.run(
        DummyPrograms.task(arm, "", "let go = ready\nstart joints(0, 0)\nprint go")
            .replace("input ready", "input ready(simulated: false)"));
    assertEquals(List.of(), user.printed);
    assertEquals(List.of("device-input"), user.codes());
    assertEquals("", arm.callSequence());
  }
}
