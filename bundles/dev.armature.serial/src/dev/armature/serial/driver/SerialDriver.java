package dev.armature.serial.driver;

import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A driver that has one serial link. */
public abstract class SerialDriver implements Driver {
  private @Nullable Connection connection;
  private @Nullable Wire wire;
  private List<Motor> joints = List.of();
  private List<Motor> motors = List.of();

  /** Opens the device's port, and sends nothing. */
  protected final void open(Connection to) throws DeviceFault {
    connection = to;
    joints = Motor.joints(to);
    motors = Motor.all(to);
    wire = Wire.open(to);
  }

  protected final Connection connection() {
    return Objects.requireNonNull(connection, "not connected");
  }

  protected final Wire wire() {
    return Objects.requireNonNull(wire, "not connected");
  }

  protected final List<Motor> joints() {
    return joints;
  }

  /** The joints, then the gripper. */
  protected final List<Motor> motors() {
    return motors;
  }

  protected final boolean isGripper(Motor motor) {
    return !joints.contains(motor);
  }

  protected final Motor gripper() throws DeviceFault {
    if (motors.size() == joints.size()) {
      throw new DeviceFault(
          "The device has no gripper. Give it gripper_id, gripper_open and gripper_closed.");
    }
    return motors.get(joints.size());
  }

  @Override
  public void close() {
    if (wire != null) {
      wire.close();
    }
  }
}
