package dev.armature.driver.ros;

import dev.armature.runtime.driver.DeviceFault;

/** Turns setpoints into what one kind of controller takes. Arrays are in the arm's order. */
interface ControllerCommander {
  /** Sends the command for one period, at whose end the joints are to be at the target. */
  void follow(double[] target);

  /** Sends the command that keeps the arm where it is. Nothing is sent after it. */
  void hold();

  /** Sends the last commands for an arm that is to end at its last target. */
  void rest(HealthCheck health) throws DeviceFault, InterruptedException;

  /** Finds out whether the link and the joint states are still good. */
  @FunctionalInterface
  interface HealthCheck {
    void check() throws DeviceFault;
  }
}
