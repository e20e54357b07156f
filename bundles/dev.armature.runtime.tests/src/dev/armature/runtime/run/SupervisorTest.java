package dev.armature.runtime.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import dev.armature.runtime.device.DriverType;
import dev.armature.runtime.device.Hookup;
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

class SupervisorTest {
  private static final Chain CHAIN =
      new Chain(
          List.of(new Joint("j1", JointKind.REVOLUTE, new Range(-1, 1), MotionLimits.of(1, 5))),
          List.of(new Segment(Pose.IDENTITY, JointKind.REVOLUTE, Vector3.Z, 0)),
          Pose.IDENTITY);

  private final List<String> calls = new ArrayList<>();
  private String breaksAt = "";

  @Test
  void callsTheDriverInTheDocumentedOrder() throws DeviceFault {
    try (Supervisor supervisor = connected()) {
      supervisor.enable();
      supervisor.write(setpoint(0.995));
    }

    assertEquals(List.of("connect", "enable [0.99]", "write [0.995]", "hold", "close"), calls);
  }

  @Test
  void aConnectedArmMayNotMoveUntilItIsEnabled() throws DeviceFault {
    try (Supervisor supervisor = connected()) {
      assertThrows(DeviceFault.class, () -> supervisor.write(setpoint(0.99)));
    }

    assertEquals(List.of("connect", "close"), calls);
  }

  @ParameterizedTest
  @CsvSource({"NaN, NaN", "1.001, its range ends at 57.3 deg", "0.96, its limit is 57.3 deg/s"})
  void aBadSetpointHoldsTheArmAndNothingMoreGetsThrough(double position, String phrase)
      throws DeviceFault {
    try (Supervisor supervisor = connected()) {
      supervisor.enable();
      String message =
          assertThrows(DeviceFault.class, () -> supervisor.write(setpoint(position))).getMessage();
      assertTrue(message.startsWith("j1 ") && message.contains(phrase), message);
      assertThrows(DeviceFault.class, () -> supervisor.write(setpoint(0.99)));
    }

    assertEquals(List.of("connect", "enable [0.99]", "hold", "close"), calls);
  }

  @Test
  void aDriverThatThrowsIsNamedAndTheArmIsHeld() throws DeviceFault {
    breaksAt = "write";
    try (Supervisor supervisor = connected()) {
      supervisor.enable();
      String message =
          assertThrows(DeviceFault.class, () -> supervisor.write(setpoint(0.99))).getMessage();
      assertTrue(message.contains("'acme' (com.example)"), message);
    }

    assertEquals(List.of("hold", "close"), calls.subList(3, 5));
  }

  private Supervisor connected() throws DeviceFault {
    var supervisor = new Supervisor(new Recorder(), "acme", "com.example");
    supervisor.connect(
        Hookup.simulation(
            DriverType.find("simulator").orElseThrow(), CHAIN, 50, JointVector.of(0.99)));
    return supervisor;
  }

  private static Setpoint setpoint(double position) {
    return new Setpoint(0.02, JointVector.of(position), JointVector.zero(1));
  }

  private final class Recorder implements Driver {
    private void note(String call) {
      calls.add(call);
      if (!breaksAt.isEmpty() && call.startsWith(breaksAt)) {
        throw new IllegalStateException("broken");
      }
    }

    @Override
    public void connect(Connection connection) {
      note("connect");
    }

    @Override
    public Optional<JointVector> read() {
      return Optional.of(JointVector.of(0.99));
    }

    @Override
    public void enable(JointVector position) {
      note("enable " + position);
    }

    @Override
    public void write(Setpoint setpoint) {
      note("write " + setpoint.position());
    }

    @Override
    public void hold() {
      note("hold");
    }

    @Override
    public void close() {
      note("close");
    }
  }
}
