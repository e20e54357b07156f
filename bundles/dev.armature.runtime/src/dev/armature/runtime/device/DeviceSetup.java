package dev.armature.runtime.device;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.model.robot.Device;
import dev.armature.runtime.driver.DeviceFault;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Holds all that is known about a device before it is connected. */
public record DeviceSetup(
    DriverType type,
    DeviceConnection connection,
    DeviceCapabilities capabilities,
    ServoCalibration calibration) {
  /**
   * Asks a device's driver about it.
   *
   * @param port in place of the one that it declares
   * @throws DeviceFault if its driver is not installed
   * @throws dev.armature.base.PluginException if its driver fails
   */
  public static DeviceSetup of(Device device, @Nullable String port) throws DeviceFault {
    DriverType type = installed(device.getDriver());
    DeviceConnection declared = DeviceConnection.of(type, device);
    DeviceConnection connection = port == null ? declared : declared.withPort(port);
    DeviceCapabilities capabilities = DeviceCapabilities.of(type, connection);
    return new DeviceSetup(
        type, connection, capabilities, ServoCalibration.of(device, capabilities));
  }

  /** The simulator, for an arm that has no device. */
  public static DeviceSetup simulated(Chain chain, double rate, JointVector start)
      throws DeviceFault {
    DriverType type = installed(DriverType.SIMULATOR);
    return new DeviceSetup(
        type,
        DeviceConnection.simulation(type, chain, rate, start),
        DeviceCapabilities.unknown(),
        ServoCalibration.none(chain.size()));
  }

  private static DriverType installed(String id) throws DeviceFault {
    return DriverType.find(id)
        .orElseThrow(
            () ->
                new DeviceFault("The driver '" + id + "' is not installed. Install its plug-in."));
  }

  public String name() {
    return connection.device().map(Device::getName).orElse("the simulator");
  }

  /** "Desk (driver 'feetech', port /dev/ttyACM0)". */
  public String describe() {
    return name()
        + " (driver '"
        + type.id()
        + "'"
        + connection.port().map(p -> ", port " + p).orElse("")
        + ")";
  }

  /** What the user must know before it is enabled. */
  public String caution() {
    return capabilities.hasFeedback()
        ? "The arm will move: keep clear of it."
        : name()
            + " cannot tell where its arm is, so the arm will first jump to its start, at full"
            + " speed and unchecked. Put it near there, and keep clear of it.";
  }

  /** Returns a copy with the chain that is to be moved, and where its motion begins. */
  public DeviceSetup withArm(Chain chain, JointVector start) {
    return withConnection(old -> old.withArm(chain, start));
  }

  /** Returns a copy with a listener for the driver's warnings, which may come from any thread. */
  public DeviceSetup withWarningListener(Consumer<String> listener) {
    return withConnection(old -> old.withWarningListener(listener));
  }

  private DeviceSetup withConnection(UnaryOperator<DeviceConnection> change) {
    return new DeviceSetup(type, change.apply(connection), capabilities, calibration);
  }
}
