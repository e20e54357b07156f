package dev.armature.runtime.driver;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.model.robot.Device;
import java.util.Optional;

/** What a driver is to connect to. Armature implements this, and may add to it. */
public interface Connection {
  /** The arm's joints, with their ranges and limits. */
  Chain chain();

  /** Setpoints a second. */
  double rate();

  /** Where the task begins. A simulator starts there; a driver of real hardware ignores it. */
  JointVector start();

  /** The port, settings and servos that the program declares; nothing for a plain simulation. */
  Optional<Device> device();
}
