package dev.armature.driver.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.JointVector;
import dev.armature.model.robot.Device;
import dev.armature.runtime.device.DeviceConnection;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import dev.armature.runtime.driver.Setpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;

/** Calls a driver as the supervisor would. Angles are the servos' own, in degrees. */
final class DriverHarness implements AutoCloseable {
  final Driver driver;
  final DeviceConnection connection;
  final List<String> warnings = new ArrayList<>();

  private double[] goal = {};

  /** What a test waits for while periods pass. */
  interface Condition {
    boolean holds() throws DeviceFault;
  }

  DriverHarness(String port, String driver, int joints, String settings, String servos) {
    Device device = TestDevices.device(TestDevices.text(driver, joints, settings, servos));
    this.driver = TestDevices.type(device).extension().create();
    connection =
        DeviceConnection.of(TestDevices.type(device), device)
            .withPort(port)
            .withWarningListener(warnings::add);
  }

  void connect() throws DeviceFault {
    driver.connect(connection);
  }

  /** Connects and enables: where the arm is or, if it cannot tell, at these angles. */
  void start(double... defaultAngles) throws DeviceFault {
    connect();
    JointVector position = driver.read().orElse(TestDevices.degrees(defaultAngles));
    driver.enable(position);
    goal = inDegrees(position);
  }

  double[] read() throws DeviceFault {
    return inDegrees(driver.read().orElseThrow());
  }

  /** One period. */
  void step(double... degrees) throws DeviceFault {
    goal = degrees.clone();
    driver.write(new Setpoint(0, TestDevices.degrees(degrees), JointVector.zero(degrees.length)));
    driver.read();
  }

  /** Periods with the same setpoint, until the condition holds or the driver fails. */
  void until(Condition condition) throws DeviceFault {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!condition.holds()) {
      assertTrue(System.nanoTime() < deadline, "the condition never held");
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
      step(goal);
    }
  }

  void untilFault(String... phrases) {
    TestDevices.assertFault(() -> until(() -> false), phrases);
  }

  private static double[] inDegrees(JointVector angles) {
    return DoubleStream.of(angles.toArray()).map(Math::toDegrees).toArray();
  }

  @Override
  public void close() throws DeviceFault {
    driver.close();
  }
}
