package dev.armature.driver.simulator;

import dev.armature.kinematics.JointVector;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import dev.armature.runtime.driver.Setpoint;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Simulates an arm without mass or delay: while its motors are on, it is wherever it was last told
 * to be.
 */
public final class SimulatorDriver implements Driver {
  private @Nullable JointVector position;
  private boolean enabled;

  @Override
  public void connect(Connection connection) {
    position = connection.start();
  }

  @Override
  public Optional<JointVector> read() {
    return Optional.ofNullable(position);
  }

  @Override
  public void enable(JointVector goal) {
    position = goal;
    enabled = true;
  }

  @Override
  public void write(Setpoint setpoint) throws DeviceFault {
    if (!enabled) {
      throw new DeviceFault("The simulated arm was told to move with its motors off.");
    }
    position = setpoint.position();
  }

  @Override
  public void setOutput(String name, double value) {
    // Any output exists. What follows from it is in the program's own (simulated: ...) inputs.
  }

  @Override
  public void setGripper(boolean closed) {
    // The runtime tracks the parts, for real grippers too.
  }

  @Override
  public void hold() {
    // It has no momentum to stop.
  }

  @Override
  public void close() {
    position = null;
    enabled = false;
  }
}
