package dev.armature.driver.tests;

import static dev.armature.driver.tests.TestDevices.assertFault;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.driver.fake.FakeBoard;
import dev.armature.driver.fake.FakeSerialDevice.LineFault;
import dev.armature.runtime.driver.DeviceFault;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What holds for every board with PWM servos. The arm has two joints, on channels 2 and 9. */
abstract class BoardContract<B extends FakeBoard> {
  static final String SERVOS = "servo j1(id: 2)\nservo j2(id: 9)";

  B board;
  DriverHarness harness;

  abstract String driver();

  abstract B emulate() throws IOException;

  @BeforeEach
  void plugIn() throws IOException {
    TestDevices.needPty();
    board = emulate();
  }

  @AfterEach
  void unplug() throws DeviceFault {
    if (harness != null) {
      harness.close();
    }
    if (board != null) {
      board.close();
    }
  }

  /** Ten microseconds are a degree. */
  DriverHarness harness(String settings) {
    return harness("pulse_min: 0.6 ms, pulse_max: 2.4 ms" + settings, SERVOS);
  }

  DriverHarness harness(String settings, String servos) {
    harness = new DriverHarness(board.port(), driver(), 2, settings, servos);
    return harness;
  }

  void awaitPulse(int channel, double microseconds) {
    board.await(
        channel + " at " + microseconds,
        () -> Math.abs(board.pulse(channel) - microseconds) < 1e-6);
  }

  @Test
  void connectingKeepsThePulsesOfTheRunBefore() throws DeviceFault {
    harness("").start(30, 100);
    harness.step(31, 99);
    harness.driver.hold();
    harness.close();
    awaitPulse(9, 1590);
    harness("").connect();
    assertTrue(harness.driver.read().isEmpty());
    harness.driver.hold();
    harness.close();
    assertEquals(910, board.pulse(2), 1e-6);
    assertEquals(1590, board.pulse(9), 1e-6);
  }

  @Test
  void eachServoHasItsOwnSpanAndNeverLeavesIt() throws DeviceFault {
    String wide = "servo j1(id: 2, pulse_min: 0.8 ms, pulse_max: 2.2 ms, travel: 280 deg)";
    harness("pulse_min: 1 ms, pulse_max: 2 ms", wide + "\nservo j2(id: 9)").start(70, 45);
    awaitPulse(2, 1150);
    awaitPulse(9, 1250);
    harness.step(300, -20);
    awaitPulse(2, 2200);
    awaitPulse(9, 1000);
  }

  @Test
  void theGripperWaitsUntilItIsUsed() throws DeviceFault {
    harness(", gripper_id: 4, gripper_open: 90 deg, gripper_closed: 20 deg").start(90, 90);
    awaitPulse(9, 1500);
    assertEquals(0, board.pulse(4));
    harness.driver.setGripper(true);
    awaitPulse(4, 800);
    harness.driver.setGripper(false);
    awaitPulse(4, 1500);
  }

  @Test
  void echoIsNoSignOfLife() throws DeviceFault {
    board.setLineFaults(LineFault.ECHO);
    harness(", timeout: 0.4 s").start(90, 90);
    board.mute();
    harness.untilFault("j1 (servo 2) and j2 (servo 9) does not answer", "0.4 s");
  }

  @Test
  void aMissingBoardIsReported() {
    board.setLineFaults(LineFault.ECHO);
    board.mute();
    harness(driver().equals("firmata") ? ", boot_time: 0.1 s" : ", timeout: 0.2 s");
    assertFault(harness::connect, "No board answers on " + board.port());
  }
}
