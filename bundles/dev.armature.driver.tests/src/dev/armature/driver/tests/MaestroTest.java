package dev.armature.driver.tests;

import static dev.armature.driver.tests.TestDevices.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.driver.fake.FakeMaestro;
import dev.armature.driver.fake.FakeSerialDevice.LineFault;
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
    harness("").start(90, 90);
    harness.driver.hold();
    harness.driver.release();
    board.awaitFrame("84 09 00 00");
    assertTrue(
        board.received().containsAll(List.of("90 02", "A1", "87 02 00 00", "89 02 00 00")),
        board.received().toString());
    assertTrue(board.received().indexOf("84 02 70 2E") > board.received().indexOf("87 02 00 00"));
    assertEquals(0, board.speed(2) + board.speed(9) + board.homings() + board.pulse(2));
  }

  @Test
  void onItsPinsItDetectsTheBaudRateAndChecksCrcs() throws DeviceFault {
    board.detectBaud();
    board.requireCrc();
    for (int run = 0; run < 2; run++) {
      harness(", uart: true, crc: true").start(90, 10 * run);
      awaitPulse(9, 600 + 100 * run);
      harness.close();
    }
    assertEquals(0, board.homings());
  }

  @Test
  void anErrorStopsTheRunAndHoldingLiftsTheArmAgain() throws DeviceFault {
    harness("").start(90, 90);
    awaitPulse(9, 1500);
    board.fail(0b10010);
    harness.untilFault("a serial overrun and a malformed command");
    harness.driver.hold();
    awaitPulse(2, 1500);
  }

  @Test
  void aTimeoutFromBeforeTheRunIsAWarning() throws DeviceFault {
    harness("").connect();
    board.fail(0b100000);
    harness.driver.enable(TestDevices.degrees(90, 90));
    assertMentions(harness.warnings.toString(), "a serial timeout", "turn it off");
  }

  @Test
  void theFactorysLimitsAreNoticed() throws DeviceFault {
    board.limit(992, 2000);
    harness("").start(90, 160);
    harness.untilFault("j2 (servo 9) is sent a pulse of 2.2 ms", "puts out 2 ms", "Min and Max");
  }

  @Test
  void setsOutputsAndReadsInputsOnAFaultyLine() throws DeviceFault {
    board.setLineFaults(LineFault.values());
    board.input(0, 1000);
    board.input(11, 20);
    harness(", timeout: 5 s, outputs: \"valve: 7\", inputs: \"full: 0, 按钮: 11\"").start(90, 90);
    assertEquals(1, harness.driver.readInput("full"));
    assertEquals(0, harness.driver.readInput("按钮"));
    harness.driver.setOutput("valve", 1);
    board.input(11, 1023);
    harness.until(() -> harness.driver.readInput("按钮") == 1 && board.pulse(7) >= 1500);
    harness.driver.setOutput("valve", 0);
    awaitPulse(7, 0);
  }
}
