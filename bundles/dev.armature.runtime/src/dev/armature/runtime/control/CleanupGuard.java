package dev.armature.runtime.control;

import dev.armature.runtime.driver.DeviceFault;

/** Closes what is half set up, unless that is called off once all has gone well. */
final class CleanupGuard implements AutoCloseable {
  @FunctionalInterface
  interface CleanupAction {
    void run() throws DeviceFault;
  }

  private CleanupAction step;

  CleanupGuard(CleanupAction step) {
    this.step = step;
  }

  void replace(CleanupAction other) {
    step = other;
  }

  @Override
  public void close() throws DeviceFault {
    step.run();
  }
}
