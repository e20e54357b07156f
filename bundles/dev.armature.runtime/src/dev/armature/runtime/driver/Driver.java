package dev.armature.runtime.driver;

import dev.armature.kinematics.JointVector;
import java.util.List;
import java.util.Optional;

/**
 * Communicates with one arm, real or simulated. Values are in metres and radians. They are the
 * joints' own, unless the extension says {@code values="servo"}: then the supervisor applies each
 * servo's zero, direction and scale, both ways.
 *
 * <p>Only the supervisor calls a driver, from one thread at a time. It makes a new instance for
 * each of these:
 *
 * <pre>
 * to check     describe
 * to read      connect  read*  close
 * to move      connect  read+  enable  (write read | setOutput | readInput | setGripper)*
 *                                      (rest | hold)  close
 * to release   connect  release  read*  close
 * to scan      scan  close
 * </pre>
 *
 * A failure skips to {@code hold}, if the arm was enabled, and {@code close}. Every setpoint has
 * been checked against the ranges and speed limits, so a driver need not. A call that has not
 * returned after 2 s, or 20 s for {@code connect} and {@code scan}, is interrupted and ends the
 * run. A stop interrupts {@code connect} too; if that does not return at once, {@code close} is
 * called meanwhile, and again afterwards. Methods that later releases add will have defaults.
 */
public interface Driver {
  /**
   * Says what can be known without the hardware. The editor asks as the user types, so this opens
   * nothing and returns at once.
   */
  default void describe(Connection connection, Description description) {}

  /** Opens the link. The arm must not move, and its motors stay as they are. */
  void connect(Connection connection) throws DeviceFault;

  /**
   * Where the arm is, or nothing if it cannot tell. It follows each {@link #write}, so this is
   * where a driver finds fault bits, silence and a lost link, even if it has no feedback. A link
   * that is too slow for a reading in each period may repeat its latest.
   */
  Optional<JointVector> read() throws DeviceFault;

  /**
   * Makes this position the goal, and only then turns the motors on. It is the one last read, or
   * without feedback the one at which the motion begins.
   */
  void enable(JointVector position) throws DeviceFault;

  /** Sends all joints at once. It is called once in each period, also while the arm stands. */
  void write(Setpoint setpoint) throws DeviceFault;

  /**
   * Sets one of the program's outputs.
   *
   * @param value in SI units; 1 for true and 0 for false
   */
  default void setOutput(String name, double value) throws DeviceFault {
    throw new DeviceFault("This driver has no outputs, so it cannot set '" + name + "'.");
  }

  /** The latest value of an input that {@link #describe} has named, as for {@link #setOutput}. */
  default double readInput(String name) throws DeviceFault {
    throw new DeviceFault("This driver has no inputs, so it cannot read '" + name + "'.");
  }

  /** Begins to close or open the gripper. */
  default void setGripper(boolean closed) throws DeviceFault {
    throw new DeviceFault("This driver has no gripper.");
  }

  /**
   * Stops the arm where it is, at once, with its motors on. It may follow a fault, so it does what
   * it can for the servos that still answer.
   */
  void hold() throws DeviceFault;

  /**
   * The motion has ended at rest. The last setpoint may stay the goal, which spares an arm under
   * load the droop that {@link #hold} adds.
   */
  default void rest() throws DeviceFault {
    hold();
  }

  /** Turns the motors off, so that the arm can be moved by hand. It may fall. */
  default void release() throws DeviceFault {
    throw new DeviceFault("This driver cannot turn the motors off. Use the arm's own switch.");
  }

  /** Opens the link and lists the servos that answer, whichever the device declares. */
  default List<FoundServo> scan(Connection connection) throws DeviceFault {
    throw new DeviceFault("This driver cannot search for servos. Give their ids in the device.");
  }

  /** Closes the link and leaves the motors as they are. It is called even if connecting failed. */
  void close() throws DeviceFault;
}
