package dev.armature.interpreter.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.interpreter.Programs;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.runtime.dummy.DummyArm;
import dev.armature.runtime.dummy.DummyPrograms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class NudgeTest {
  private final ScriptedUser user = new ScriptedUser();
  private final List<String> answers = new ArrayList<>();

  private void types(String keys) {
    user.operator =
        nudge -> {
          nudge.addListener(changed -> answers.add(changed.isOver() ? "over" : changed.status()));
          var keyboard = new NudgeKeys(nudge);
          keys.chars().forEach(key -> keyboard.press((char) key));
        };
  }

  @Test
  void keysShiftTheToolAndTheTaskGoesOnFromThere() throws Exception {
    types("ww.f,,aQ\n");
    Pose tool =
        user.clean(Programs.task("move middle\nnudge \"Go\"\nline offset(here(), z: 10 mm)"))
            .arms()
            .get(0)
            .tool();
    assertEquals(0, tool.position().distanceTo(new Vector3(0.382, 0.0005, 0.175)), 1e-8);
    assertEquals(0.5, Math.toDegrees(tool.rotation().rollPitchYaw().z()), 1e-6);
    assertEquals("The tool is 1 mm and 0 deg from where it paused.", answers.get(0));
    assertEquals("over", answers.get(answers.size() - 1));
    user.assertWithinLimits();
  }

  @Test
  void whatGoesTooFarOrIsLockedIsRefusedAndTheRestIsDone() throws Exception {
    types("www6+\n");
    RunResult result =
        user.clean(Programs.task("move middle\nnudge \"Go\" with within: 2 mm, lock: j6"));
    assertEquals(0.382, result.arms().get(0).tool().position().x(), 1e-8);
    assertTrue(answers.get(2).endsWith("but the program allows 2 mm and 30 deg."), answers.get(2));
    assertEquals("The program has locked j6.", answers.get(3));
  }

  @Test
  void theArmStopsShortOfAnObstacle() throws Exception {
    types("." + "f".repeat(20) + "\n");
    String body =
        "move pose(x: 330 mm, y: -20 mm, z: 150 mm, roll: 90 deg)\nnudge \"Go\" with within: 1 m";
    assertTrue(user.clean(Programs.onTheBench(body)).arms().get(0).tool().position().z() > 0.09);
    assertTrue(answers.get(20).contains("would hit box 'wall'"), answers.toString());
  }

  @Test
  void anArmWithFewJointsGivesUpOrientationAndNotPosition() throws Exception {
    types("a\n");
    String program =
        "import \"arms/lift-arm.arm\"\n"
            + "task T(arm: LiftArm) {\n"
            + "start joints(0.1 m, 50 deg, 0, 40 deg, 0)\n"
            + "nudge \"Go\"\n"
            + "}";
    assertEquals(0.001, user.clean(program).arms().get(0).tool().position().y(), 1e-8);
  }

  @Test
  void aStopEndsThePause() throws Exception {
    user.operator =
        nudge -> {
          nudge.addListener(changed -> answers.add("over: " + changed.isOver()));
          user.controls.stop();
        };
    assertFalse(user.clean(Programs.task("nudge \"Go\"\nprint 1")).finished());
    assertEquals(List.of("over: true"), answers);
    assertEquals(List.of(), user.printed);
  }

  @Test
  void aSimulatedNudgeThatIsNotAllowedIsAnError() {
    assertEquals(
        List.of("nudge-refused@4"),
        Programs.codesAtLines(
            Programs.task("move middle\nnudge \"Go\" with simulated: point(z: 60 mm)")));
  }

  @Test
  void aDeviceNeedsAnOperatorAndIsMovedThroughItsSupervisor() throws Exception {
    var arm = new DummyArm(0, 0);
    String program = DummyPrograms.task(arm, "", "nudge \"Go\"");
    ScriptedUser nobody = ScriptedUser.on("Desk", 200);
    assertEquals(Optional.empty(), nobody.run(program));
    assertEquals(List.of("no-operator"), nobody.codes());

    user.device = "Desk";
    types("2++\n");
    user.clean(program);
    assertEquals(0, JointVector.of(0, Math.toRadians(2)).distanceTo(arm.lastGoal()), 1e-12);
    assertEquals("connect enable write rest close", arm.callSequence());
  }
}
