package dev.armature.interpreter.run;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.armature.interpreter.Programs;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.dummy.DummyArm;
import dev.armature.runtime.dummy.DummyPrograms;
import java.io.IOError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Stops and faults that come at a bad moment, or on top of each other. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WindUpTest {
  private static final String LONG_MOVE = "move joints(j1: 2 rad) with speed: 25 %";

  private final DummyArm arm = new DummyArm(0, 0);
  private final ScriptedUser user = ScriptedUser.on("Desk", 200);

  private String fault(String body) {
    return assertThrows(DeviceFault.class, () -> user.run(DummyPrograms.task(arm, "", body)))
        .getMessage();
  }

  @Test
  void noOutputFollowsAStop() throws Exception {
    arm.hook =
        call -> {
          if (call.equals("valve=1.0")) {
            user.controls.stop();
          }
        };
    user.clean(DummyPrograms.task(arm, "", "set valve = true\nset valve = false\ngrip"));
    assertTrue(arm.callSequence().endsWith("valve=1.0 hold close"), arm.callSequence());
  }

  @Test
  void aStopDoesNotWaitForADriverThatIsConnecting() throws Exception {
    arm.hook =
        call -> {
          if (call.equals("connect")) {
            user.controls.stop();
            new CountDownLatch(1).await();
          }
        };
    assertFalse(user.clean(DummyPrograms.task(arm, "", LONG_MOVE)).finished());
    assertEquals("connect close", arm.callSequence());
  }

  @Test
  void aLinkThatOpensAfterItWasGivenUpIsClosed() throws Exception {
    var opens = new Semaphore(0);
    var closed = new CountDownLatch(2);
    arm.hook =
        call -> {
          if (call.equals("connect")) {
            user.controls.stop();
            opens.acquireUninterruptibly();
          } else if (call.equals("close")) {
            closed.countDown();
          }
        };
    assertFalse(user.clean(DummyPrograms.task(arm, "", LONG_MOVE)).finished());
    opens.release();
    closed.await();
  }

  @Test
  void aStopDuringTheLastReadingLeavesTheMotorsOff() throws Exception {
    int[] reads = {0};
    arm.hook =
        call -> {
          if (call.equals("read") && ++reads[0] == 2) {
            user.controls.stop();
          }
        };
    assertFalse(user.clean(DummyPrograms.task(arm, "", LONG_MOVE)).finished());
    assertEquals("connect close", arm.callSequence());
  }

  @Test
  void aHoldThatHangsHidesNeitherTheFaultNorItself() {
    var never = new Semaphore(0);
    arm.hook =
        call -> {
          if (call.equals("write")) {
            throw new DeviceFault("j2 is too hot.");
          } else if (call.equals("hold")) {
            never.acquireUninterruptibly();
          }
        };
    String message = fault(LONG_MOVE);
    never.release();
    assertTrue(message.matches("j2 is too hot. Holding Desk failed: .* cut its power."), message);
  }

  @Test
  void aCallThatIsInterruptedIsFollowedByAHoldThatIsNot() {
    boolean[] interrupted = {true};
    arm.hook =
        call -> {
          while (call.equals("write") && !Thread.currentThread().isInterrupted()) {
            LockSupport.park();
          }
          if (call.equals("hold")) {
            interrupted[0] = Thread.currentThread().isInterrupted();
          }
        };
    assertTrue(fault(LONG_MOVE).contains("has not answered"));
    assertFalse(interrupted[0]);
  }

  @Test
  void anyErrorOfADriverIsAFault() {
    arm.hook =
        call -> {
          if (call.equals("write") || call.equals("hold")) {
            throw new IOError(new IOException("gone"));
          }
        };
    assertTrue(fault(LONG_MOVE).matches("The plug-in 'dummy'.*cut its power."));
  }

  @Test
  void aListenerThatThrowsDoesNotHideAHoldThatFailed() {
    user.onRow =
        row -> {
          if (row == 5) {
            throw new IllegalStateException();
          }
        };
    arm.hook =
        call -> {
          if (call.equals("hold")) {
            throw new DeviceFault("The cable is out.");
          }
        };
    assertTrue(fault(LONG_MOVE).contains("cut its power"));
  }

  @Test
  void theTraceHasEverySetpointEvenIfTheListenerThrows() {
    var further = new CountDownLatch(1);
    arm.hook =
        call -> {
          if (arm.position.get(0) > 0.1) {
            further.countDown();
          }
        };
    user.onRow =
        row -> {
          if (row == 5) {
            assertDoesNotThrow(() -> further.await());
            throw new IllegalStateException();
          }
        };
    assertThrows(
        IllegalStateException.class, () -> user.run(DummyPrograms.task(arm, "", LONG_MOVE)));
    assertEquals("connect enable write hold close", arm.callSequence());
    assertEquals(arm.lastGoal(), user.rows.get(user.rows.size() - 1));
  }

  @Test
  void anInterruptStopsTheRunAndKeepsTheTrace() throws Exception {
    user.onRow =
        row -> {
          if (row == 5) {
            Thread.currentThread().interrupt();
          }
        };
    assertFalse(user.clean(DummyPrograms.task(arm, "", LONG_MOVE)).finished());
    assertEquals(arm.lastGoal(), user.rows.get(user.rows.size() - 1));
  }

  @Test
  void aFullDiskSlowsTheArmToAHalt() throws Exception {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.isWritable(full), "this system has no /dev/full");
    var options = new RunOptions(200, full, null, 1, false, "Desk", null);
    String body = "move joints(j1: 2 rad) with speed: 5 %\nprint 1";
    assertEquals(
        Optional.empty(),
        TaskRunner.run(Programs.analyse(DummyPrograms.task(arm, "", body)), "T", options, user));
    assertEquals(List.of("unwritable-file"), user.codes());
    assertEquals("connect enable write rest close", arm.callSequence());
    assertTrue(arm.lastGoal().get(0) < 2);
    assertEquals(List.of(), user.printed);
  }
}
