package dev.armature.driver.tests;

import static dev.armature.driver.tests.Devices.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.driver.fake.Fake.Trouble;
import dev.armature.driver.fake.FakeMaestro;
import dev.armature.runtime.driver.DeviceFault;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class MaestroTest extends BoardContract<FakeMaestro> {
  @Override
  String driver() {
    return "maestro";
  }

  @Override
  FakeMaestro emulate() throws IOException {
    return new FakeMaestro();
  }

  @Test
  void sendsTheVendorsFramesAndNoneThatIsAnError() throws DeviceFault {
    rig("").start(90, 90);
    rig.driver.hold();
    rig.driver.release();
    board.awaitFrame("84 09 00 00");
    assertTrue(
        board.heard().containsAll(List.of("90 02", "A1", "87 02 00 00", "89 02 00 00")),
        board.heard().toString());
    assertTrue(board.heard().indexOf("84 02 70 2E") > board.heard().indexOf("87 02 00 00"));
    assertEquals(0, board.speed(2) + board.speed(9) + board.homings() + board.pulse(2));
  }

  @Test
  void onItsPinsItDetectsTheBaudRateAndChecksCrcs() throws DeviceFault {
    board.detectBaud();
    board.requireCrc();
    for (int run = 0; run < 2; run++) {
      rig(", uart: true, crc: true").start(90, 10 * run);
      awaitPulse(9, 600 + 100 * run);
      rig.close();
    }
    assertEquals(0, board.homings());
  }

  @Test
  void anErrorStopsTheRunAndHoldingLiftsTheArmAgain() throws DeviceFault {
    rig("").start(90, 90);
    awaitPulse(9, 1500);
    board.fail(0b10010);
    rig.untilFault("a serial overrun and a malformed command");
    rig.driver.hold();
    awaitPulse(2, 1500);
  }

  @Test
  void aTimeoutFromBeforeTheRunIsAWarning() throws DeviceFault {
    rig("").connect();
    board.fail(0b100000);
    rig.driver.enable(Devices.degrees(90, 90));
    assertMentions(rig.warnings.toString(), "a serial timeout", "turn it off");
  }

  @Test
  void theFactorysLimitsAreNoticed() throws DeviceFault {
    board.limit(992, 2000);
    rig("").start(90, 160);
    rig.untilFault("j2 (servo 9) is sent a pulse of 2.2 ms", "puts out 2 ms", "Min and Max");
  }

  @Test
  void setsOutputsAndReadsInputsOnATroubledLine() throws DeviceFault {
    board.trouble(Trouble.values());
    board.input(0, 1000);
    board.input(11, 20);
    rig(", timeout: 5 s, outputs: \"valve: 7\", inputs: \"full: 0, 按钮: 11\"").start(90, 90);
    assertEquals(1, rig.driver.readInput("full"));
    assertEquals(0, rig.driver.readInput("按钮"));
    rig.driver.setOutput("valve", 1);
    board.input(11, 1023);
    rig.until(() -> rig.driver.readInput("按钮") == 1 && board.pulse(7) >= 1500);
    rig.driver.setOutput("valve", 0);
    awaitPulse(7, 0);
  }
}
