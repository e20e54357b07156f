package dev.armature.runtime.driver;

import dev.armature.kinematics.JointVector;
import java.util.Optional;

/**
 * Speaks to one arm, real or simulated. Values are the joints' own, in metres and radians.
 *
 * <p>Only the supervisor calls a driver, from one thread and in this order:
 *
 * <pre>
 * connect  read  enable  (write | setOutput | setGripper)*  hold  close
 * </pre>
 *
 * A failure skips to {@code hold}, if the arm was enabled, and {@code close}. Every setpoint has
 * been checked against the ranges and speed limits, so a driver need not. Methods that later
 * releases add will have defaults.
 */
public interface Driver {
  /** Opens the link. The arm must not move. */
  void connect(Connection connection) throws DeviceFault;

  /** Where the arm is, or nothing if it cannot tell. */
  Optional<JointVector> read() throws DeviceFault;

  /** Makes this position the goal, and only then turns the motors on. */
  void enable(JointVector position) throws DeviceFault;

  /** Sends all joints at once. It is called once in each period. */
  void write(Setpoint setpoint) throws DeviceFault;

  /**
   * Sets one of the program's outputs.
   *
   * @param value in SI units; 1 for true and 0 for false
   */
  default void setOutput(String name, double value) throws DeviceFault {
    throw new DeviceFault("This driver has no outputs, so it cannot set '" + name + "'.");
  }

  /** Begins to close or open the gripper. */
  default void setGripper(boolean closed) throws DeviceFault {
    throw new DeviceFault("This driver has no gripper.");
  }

  /** Keeps the arm where it is, with its motors on. */
  void hold() throws DeviceFault;

  /** Closes the link and leaves the motors as they are. It is called even if connecting failed. */
  void close() throws DeviceFault;
}
