package dev.armature.interpreter.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.dummy.DummyArm;
import dev.armature.runtime.dummy.DummyPrograms;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A sender on loopback steers a device. */
@Timeout(60)
class LiveSensorTest {
  private static final String EYE =
      "sensor eye(driver: \"json\", source: \"%s\", pose: false, numbers: \"angle\", timeout: 30"
          + " s)";

  private final DummyArm arm = new DummyArm(0, 0);
  private final ScriptedUser user = ScriptedUser.on("Desk", 200);

  @Test
  void aLiveTargetIsFollowedThroughTheSupervisorAndItsLossRunsElse() throws Exception {
    try (var sender = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Socket[] link = new Socket[1];
      user.sources = Map.of("eye", "connect:" + sender.getLocalPort());
      user.onPrint =
          () -> {
            link[0] = link[0] == null ? sender.accept() : link[0];
            String line = user.printed.size() == 1 ? "{\"angle\": 0.3}\n" : "{\"seen\": false}\n";
            link[0].getOutputStream().write(line.getBytes(StandardCharsets.UTF_8));
            return null;
          };
      String body =
          """
          print "go"
          track joints(j1: eye.angle * 1 rad) for 30 s until joints_here().j1 == 0.3 rad
          print "there"
          track joints(j1: eye.angle * 1 rad) for 30 s else { count lost }
          """;
      RunResult result =
          user.run(DummyPrograms.task(arm, "", body) + EYE.formatted("tcp:5005")).orElseThrow();
      link[0].close();
      assertEquals(Map.of("lost", 1L), result.counters());
    }
    assertEquals(0.3, arm.lastGoal().get(0), 1e-12);
    assertTrue(arm.largestStep() <= 4.0 / 200 + 1e-9);
    assertEquals("connect enable write rest close", arm.callSequence());
  }

  @Test
  void aSensorThatCannotBeOpenedKeepsTheArmFromBeingTouched() throws Exception {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String program =
          DummyPrograms.task(arm, "", "print eye.seen")
              + EYE.formatted("tcp:" + taken.getLocalPort());
      String message = assertThrows(DeviceFault.class, () -> user.run(program)).getMessage();
      assertTrue(message.startsWith("Sensor eye: "), message);
    }
    assertEquals("", arm.callSequence());
  }

  @Test
  void aSourceForNoSensorIsRefused() throws Exception {
    user.sources = Map.of("eey", "");
    assertEquals(
        Optional.empty(),
        user.run(DummyPrograms.task(arm, "", "print eye.seen") + EYE.formatted("tcp:5005")));
    assertEquals(List.of("no-such-sensor"), user.codes());
  }
}
