package dev.armature.interpreter.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.JointVector;
import dev.armature.runtime.control.RunControls;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.dummy.DummyArm;
import dev.armature.runtime.dummy.DummyPrograms;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Runs on a device that are stopped, by the user or by what goes wrong. */
@Timeout(60)
class FaultTest {
  private static final String LONG_MOVE = "move joints(j1: 2 rad) with speed: 25 %";

  private final DummyArm arm = new DummyArm(0, 0);
  private final ScriptedUser user = ScriptedUser.on("Desk", 200);

  /** Does something in the first such call once j1 has been sent beyond 0.1 rad. */
  private void underWay(String wanted, DummyArm.Hook action) {
    var once = new Semaphore(1);
    arm.hook =
        call -> {
          if (call.equals(wanted) && arm.position.get(0) > 0.1 && once.tryAcquire()) {
            action.during(call);
          }
        };
  }

  private String fault(String body) {
    String message =
        assertThrows(DeviceFault.class, () -> user.run(DummyPrograms.task(arm, "", body)))
            .getMessage();
    assertEquals("connect enable write hold close", arm.callSequence());
    return message;
  }

  private void assertTraceEndsAtTheLastSetpoint() {
    assertEquals(arm.lastGoal(), user.rows.get(user.rows.size() - 1));
    assertTrue(user.lines.stream().allMatch(line -> line.split(",").length == 12));
  }

  @Test
  void aStopIsFollowedByTheHoldAndByNoFurtherSetpoint() throws Exception {
    int[] sent = {0};
    underWay(
        "write",
        call -> {
          sent[0] = arm.goals.size();
          RunControls.stopAll();
        });
    assertFalse(user.clean(DummyPrograms.task(arm, "", LONG_MOVE + "\nprint 1")).finished());
    assertEquals("connect enable write hold close", arm.callSequence());
    assertEquals(sent[0], arm.goals.size());
    assertEquals(List.of(), user.printed);
    assertTraceEndsAtTheLastSetpoint();
  }

  @Test
  void aStopWhileConnectingLeavesTheMotorsOff() throws Exception {
    arm.hook = call -> user.controls.stop();
    assertFalse(user.clean(DummyPrograms.task(arm, "", LONG_MOVE)).finished());
    assertEquals("connect close", arm.callSequence());
  }

  @Test
  void aStopOnTheWayToTheStartHolds() throws Exception {
    arm.position = JointVector.of(2, 0);
    underWay("write", call -> user.controls.stop());
    assertFalse(user.clean(DummyPrograms.task(arm, "", LONG_MOVE)).finished());
    assertEquals("connect enable write hold close", arm.callSequence());
  }

  @Test
  void aStopEndsARunThatWaitsAtABreakpoint() throws Exception {
    user.breakpoints = place -> true;
    user.onStop = stop -> user.controls.stop();
    assertFalse(user.clean(DummyPrograms.task(arm, "", "print 1")).finished());
    assertEquals(List.of(), user.printed);
    assertTrue(arm.callSequence().endsWith("hold close"));
  }

  @Test
  void aBlockedJointIsNamed() {
    arm.response = goal -> goal.with(0, Math.min(goal.get(0), 0.1));
    String message = fault(LONG_MOVE);
    assertTrue(message.startsWith("Following error: j1 of Desk is at 5.73 deg"), message);
    assertTrue(arm.lastGoal().get(0) < 0.1 + Math.toRadians(10) + 0.31);
    assertTraceEndsAtTheLastSetpoint();
  }

  @Test
  void aJointThatIsBlockedInTheLastMomentIsFoundToo() {
    arm.response = goal -> JointVector.zero(2);
    assertTrue(fault("move joints(j1: 0.3 rad)").startsWith("Following error"));
  }

  @Test
  void aDriversFaultEndsTheRunWithTheTraceIntact() {
    underWay(
        "read",
        call -> {
          throw new DeviceFault("j2 is too hot.");
        });
    assertEquals("j2 is too hot.", fault(LONG_MOVE));
    assertTraceEndsAtTheLastSetpoint();
  }

  @Test
  void aFaultEndsARunThatWaitsAtABreakpoint() {
    user.breakpoints = place -> true;
    user.onStop = stop -> arm.response = goal -> JointVector.of(0, 0.5);
    assertTrue(fault("print 1").startsWith("Following error: j2"));
  }

  @Test
  void aHoldThatFailsIsToldToo() {
    arm.hook =
        call -> {
          if (call.equals("write") || call.equals("hold")) {
            throw new DeviceFault("The cable is out.");
          }
        };
    assertEquals(
        "The cable is out. Holding Desk failed too. If it is moving, cut its power.",
        fault(LONG_MOVE));
  }

  @Test
  void aDriverThatHangsIsNamedAndTheArmIsHeld() {
    var never = new Semaphore(0);
    underWay("write", call -> never.acquireUninterruptibly());
    String message = fault(LONG_MOVE);
    never.release();
    assertTrue(message.matches("The plug-in 'dummy' .* has not answered for 2 s.*"), message);
  }

  @Test
  void afterAStallOfTheHostTheArmGathersSpeedFromWhereItWas() throws Exception {
    int[] stalledAt = {0};
    underWay(
        "read",
        call -> {
          stalledAt[0] = arm.goals.size();
          Thread.sleep(300);
        });
    user.clean(DummyPrograms.task(arm, "", "move joints(j1: 0.5 rad) with speed: 25 %"));
    double firstStep = arm.goals.get(stalledAt[0]).distanceTo(arm.goals.get(stalledAt[0] - 1));
    assertTrue(firstStep <= 40.0 / 200 / 200, "within the acceleration limit: " + firstStep);
    assertTrue(arm.largestStep() <= 1.0 / 200 + 1e-9);
  }

  /** The print comes between two motions that meet at speed, and blocks until the arm stands. */
  @Test
  void whenPlanningFallsBehindTheArmHaltsOnItsPathAndGoesOnLater() throws Exception {
    String program =
        DummyPrograms.task(
            arm,
            "",
            """
            move joints(j1: 1 rad) with time: 1 s, profile: cubic, end_velocity: [1 rad/s, 0]
            print 1
            move joints(j1: 1.2 rad) with time: 0.4 s, profile: cubic
            """);
    ScriptedUser simulated = ScriptedUser.on(null, 200);
    simulated.clean(program);
    var halted = new CountDownLatch(1);
    double[] lastStep = {0};
    user.onPrint =
        () -> {
          arm.hook =
              call -> {
                int n = arm.goals.size();
                if (n > 3
                    && arm.lastGoal().get(0) > 0.1
                    && halted.getCount() > 0
                    && arm.lastGoal().equals(arm.goals.get(n - 2))) {
                  lastStep[0] = arm.lastGoal().distanceTo(arm.goals.get(n - 3));
                  halted.countDown();
                }
              };
          halted.await();
          assertTrue(arm.lastGoal().get(0) < 1);
          return null;
        };
    assertEquals(1.2, user.clean(program).joints().get(0));
    assertTrue(lastStep[0] <= 40.0 / 200 / 200, "it had slowed down: " + lastStep[0]);
    user.assertOnThePathOf(simulated);
  }
}
