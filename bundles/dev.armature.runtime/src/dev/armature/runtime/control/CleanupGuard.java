package dev.armature.runtime.control;

import dev.armature.runtime.driver.DeviceFault;

/**
 * Closes a partly initialized resource, unless the action is replaced once initialization has
 * succeeded.
 */
final class CleanupGuard implements AutoCloseable {
  @FunctionalInterface
  interface CleanupAction {
    void run() throws DeviceFault;
  }

  private CleanupAction action;

  CleanupGuard(CleanupAction action) {
    this.action = action;
  }

  void replace(CleanupAction replacement) {
    action = replacement;
  }

  @Override
  public void close() throws DeviceFault {
    action.run();
  }
}
