package dev.armature.driver.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.armature.driver.fake.Frame;
import dev.armature.driver.fake.Pty;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.model.robot.Device;
import dev.armature.runtime.device.DeviceCapabilities;
import dev.armature.runtime.device.DeviceConnection;
import dev.armature.runtime.device.DriverType;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.serial.driver.ByteQueue;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** Devices from their text, and the assertions that the tests share. */
final class TestDevices {
  static final Path ROOT = Path.of(System.getProperty("armature.root")).toAbsolutePath();

  private TestDevices() {}

  static void needPty() {
    assumeTrue(Pty.isAvailable(), Pty.MISSING);
  }

  /** A program that stands, unsaved, among the examples. */
  static ProgramAnalysis analyse(String text) {
    Path file = ROOT.resolve("examples/unsaved.arm");
    return ProgramAnalysis.of(
        file, path -> path.equals(file) ? Optional.of(text) : Optional.empty());
  }

  /** An arm A with joints j1, j2 and so on, and a device D for it. */
  static String text(String driver, int joints, String settings, String servos) {
    return "arm A {\n dh standard {\n"
        + IntStream.rangeClosed(1, joints)
            .mapToObj(i -> "joint j" + i + "(a: 100 mm)\n")
            .collect(Collectors.joining())
        + "}\n limits(speed: 200 deg/s, accel: 2000 deg/s2)\n}\n"
        + ("device D(arm: A, driver: \"" + driver + "\"" + (settings.isEmpty() ? "" : ", "))
        + (settings + ") {\n" + servos + "\n}\n");
  }

  static Device device(String text) {
    ProgramAnalysis analysis = analyse(text);
    assertEquals(List.of(), analysis.diagnostics());
    return analysis.declared(Device.class).get(0);
  }

  static DriverType type(Device device) {
    return DriverType.find(device.getDriver()).orElseThrow();
  }

  static DeviceCapabilities capabilities(String text) {
    Device device = device(text);
    return DeviceCapabilities.of(type(device), DeviceConnection.of(type(device), device));
  }

  static List<String> problems(String driver, int joints, String settings, String servos) {
    return capabilities(text(driver, joints, settings, servos)).problems().stream()
        .map(DeviceCapabilities.DeviceProblem::message)
        .toList();
  }

  static JointVector degrees(double... values) {
    return JointVector.of(DoubleStream.of(values).map(Math::toRadians).toArray());
  }

  static ByteQueue bytes(String hex) {
    var bytes = new ByteQueue();
    for (byte value : Frame.HEX.parseHex(hex)) {
      bytes.add(value);
    }
    return bytes;
  }

  static String hex(ByteQueue bytes) {
    return Frame.HEX.formatHex(bytes.toArray());
  }

  static void assertFault(Executable action, String... phrases) {
    assertMentions(assertThrows(DeviceFault.class, action).getMessage(), phrases);
  }

  static void assertMentions(String message, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(message.contains(phrase), () -> "'" + phrase + "' is not in: " + message);
    }
  }
}
