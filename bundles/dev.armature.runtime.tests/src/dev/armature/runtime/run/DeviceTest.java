package dev.armature.runtime.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.Analysis;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Device;
import dev.armature.runtime.Programs;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import dev.armature.runtime.driver.Setpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceTest {
  private static final String DEVICES =
      """
      import "arms/lift-arm.arm"
      device Desk(arm: Anno, driver: "simulator", port: "loop", rate: 100 Hz)
      device Lift(arm: LiftArm, driver: "simulator")
      device Ghost(arm: Anno, driver: "ghost")
      input ready(simulated: true)
      sequence look {
        print ready
      }
      """;

  private final Witness user = new Witness();

  private static String program(String body) {
    return Programs.task(body).replace("task T", DEVICES + "task T");
  }

  @Test
  void runsAtTheDevicesRateOnceItIsConfirmed() throws Exception {
    user.device = "Desk";
    RunResult result = user.clean(program("wait 0.1 s"));

    assertEquals("T finished in 0.1 s on Desk.", result.summary().get(0));
    assertEquals(11, user.rows.size());
    assertEquals(1, user.questions.size());
    assertTrue(user.questions.get(0).contains("Desk (driver 'simulator', port loop) at 100 %"));
  }

  @Test
  void aDeviceSlowsDownAtItsTimeLimit() throws Exception {
    user.device = "Desk";
    user.rate = 100;
    user.maxTime = 0.2;
    assertFalse(user.clean(program("move joints(j1: 2 rad)")).finished());
    user.assertWithinLimits();
  }

  @ParameterizedTest
  @CsvSource({
    "Desk, wait 1 s, not-confirmed, 1",
    "Dsek, wait 1 s, no-such-device, 0",
    "Lift, wait 1 s, wrong-arm, 0",
    "Desk, if false { call look }, device-input, 0",
    "Desk, assert false, assertion-failed, 0"
  })
  void refusesBeforeAnythingMoves(String device, String body, String code, int questions)
      throws Exception {
    user.device = device;
    user.agrees = false;

    assertEquals(Optional.empty(), user.run(program(body)));
    assertEquals(List.of(code), user.diagnostics.stream().map(d -> d.code()).toList());
    assertEquals(questions, user.questions.size());
    assertEquals(List.of(), user.times);
  }

  @Test
  void aDriverThatIsNotInstalledIsAFault() {
    user.device = "Ghost";
    assertThrows(DeviceFault.class, () -> user.run(program("wait 1 s")));
    assertEquals(List.of(), user.questions);
  }

  @Test
  void anArmThatIsElsewhereOrDoesNotKnowIsNotEnabled() throws Exception {
    Analysis analysis = Programs.analyse(program(""));
    var options = new RunOptions(50, null, null, 1, false, "Desk", "other");
    Target target = Target.of(analysis, analysis.tasks().get(0), options);
    Device device = target.device().orElseThrow();
    Chain chain = CompiledArm.of(device.getArm()).chain(null);
    JointVector start = JointVector.zero(6);
    Connection link = target.connection(chain, start);
    assertEquals("other", device.getPort());

    assertEquals("enabled at " + start, outcome(link, start.with(1, Math.toRadians(0.09))));
    assertTrue(
        outcome(link, start.with(1, Math.toRadians(0.2)))
            .startsWith("j2 of Desk is at 0.2 deg, but the task starts at 0 deg"));
    assertTrue(outcome(link, null).startsWith("Desk cannot say where its arm is"));
  }

  private static String outcome(Connection link, JointVector found) {
    List<String> events = new ArrayList<>();
    try (var supervisor = new Supervisor(new Parked(found, events), "parked", "test")) {
      supervisor.connect(link);
      supervisor.enable();
    } catch (DeviceFault fault) {
      events.add(fault.getMessage());
    }
    return String.join("; ", events);
  }

  private record Parked(JointVector position, List<String> events) implements Driver {
    @Override
    public void connect(Connection connection) {}

    @Override
    public Optional<JointVector> read() {
      return Optional.ofNullable(position);
    }

    @Override
    public void enable(JointVector goal) {
      events.add("enabled at " + goal);
    }

    @Override
    public void write(Setpoint setpoint) {
      events.add("moved");
    }

    @Override
    public void hold() {}

    @Override
    public void close() {}
  }
}
