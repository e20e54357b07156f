package dev.armature.serial.driver;

import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import dev.armature.runtime.driver.Settings;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds the port and the servos of a driver that has one serial link. */
public abstract class SerialDriver implements Driver {
  private @Nullable Connection connection;
  private @Nullable DriverPort port;
  private List<ServoBinding> joints = List.of();
  private List<ServoBinding> bindings = List.of();

  /** Opens the device's port, and sends nothing. */
  protected final void open(Connection to) throws DeviceFault {
    connection = to;
    joints = ServoBinding.joints(to);
    bindings = ServoBinding.all(to);
    port = DriverPort.open(to);
  }

  protected final Connection connection() {
    return Objects.requireNonNull(connection, "not connected");
  }

  protected final Settings settings() {
    return connection().settings();
  }

  /** Warns with the servo's label, followed by the rest of the sentence. */
  protected final void warn(ServoBinding binding, String predicate) {
    connection().warn(binding.capitalizedLabel() + " " + predicate);
  }

  protected final DriverPort port() {
    return Objects.requireNonNull(port, "not connected");
  }

  protected final List<ServoBinding> joints() {
    return joints;
  }

  /** The joints, then the gripper. */
  protected final List<ServoBinding> bindings() {
    return bindings;
  }

  protected final boolean isGripper(ServoBinding binding) {
    return !joints.contains(binding);
  }

  protected final ServoBinding gripper() throws DeviceFault {
    if (bindings.size() == joints.size()) {
      throw new DeviceFault(
          "The device has no gripper. Give it gripper_id, gripper_open and gripper_closed.");
    }
    return bindings.get(joints.size());
  }

  @Override
  public void close() {
    if (port != null) {
      port.close();
    }
  }
}
