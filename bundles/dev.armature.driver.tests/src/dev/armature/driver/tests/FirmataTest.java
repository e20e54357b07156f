package dev.armature.driver.tests;

import static dev.armature.driver.tests.Devices.assertFault;
import static dev.armature.driver.tests.Devices.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.driver.fake.Fake.Trouble;
import dev.armature.driver.fake.FakeFirmata;
import dev.armature.runtime.driver.DeviceFault;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class FirmataTest extends BoardContract<FakeFirmata> {
  @Override
  String driver() {
    return "firmata";
  }

  @Override
  FakeFirmata emulate() throws IOException {
    return new FakeFirmata();
  }

  @Test
  void sendsTheKnownMessages() throws DeviceFault {
    rig("pulse_min: 0.6 ms", "servo j1(id: 9)\nservo j2(id: 17)").start(40, 140);
    rig.driver.release();
    board.awaitFrame("F4 11 01");
    List<String> heard = board.heard();
    assertTrue(heard.containsAll(List.of("F9", "F0 6D 09 F7", "F4 09 01")));
    List<String> start =
        List.of(
            "F0 70 09 20 04 60 12 F7", "E9 68 07", "F0 70 11 20 04 60 12 F7", "F0 6F 11 50 0F F7");
    assertTrue(Collections.indexOfSubList(heard, start) > 0, heard.toString());
  }

  @Test
  void aRestartStopsTheRunAndHoldingDoesNotJump() throws Exception {
    rig("").start(90, 90);
    awaitPulse(9, 1500);
    board.restart(true);
    rig.untilFault("has restarted", "power supply");
    rig.driver.hold();
    rig.close();
    assertEquals(0, board.pulse(2));
  }

  @Test
  void aRestartIsNoticedWithoutItsAnnouncement() throws Exception {
    rig("").start(90, 90);
    awaitPulse(9, 1500);
    board.restart(false);
    rig.untilFault("(servo ", "gets no pulses");
  }

  @Test
  void aPinThatTheBoardLacksIsNamed() {
    assertFault(rig(", outputs: \"lamp: 40\"")::connect, "no pin 40");
  }

  @Test
  void releasingWarnsOfTheLastPulse() throws DeviceFault {
    rig("").start(90, 90);
    rig.close();
    rig("").connect();
    rig.driver.release();
    awaitPulse(9, 0);
    assertMentions(rig.warnings.toString(), "twitch");
  }

  @Test
  void outputsOutlastARunAndTheirEchoIsNoInput() throws Exception {
    String signals = ", outputs: \"valve: 7, lamp: 6\", inputs: \"full: 5\"";
    board.trouble(Trouble.ECHO, Trouble.SPLIT);
    board.input(5, true);
    rig(signals).start(90, 90);
    rig.driver.setOutput("valve", 1);
    rig.driver.setOutput("valve", 1);
    board.forget();
    rig.until(
        () -> {
          assertEquals(1, rig.driver.readInput("full"));
          return Collections.frequency(board.heard(), "D0 01") > 2;
        });
    rig.close();
    rig(signals).start(90, 90);
    rig.driver.setOutput("lamp", 1);
    board.input(5, false);
    rig.until(() -> rig.driver.readInput("full") == 0 && board.isHigh(6));
    assertTrue(board.isHigh(7));
    rig.driver.setOutput("valve", 0);
    board.await("valve off", () -> !board.isHigh(7));
    assertTrue(board.isHigh(6));
  }
}
