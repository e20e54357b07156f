package dev.armature.runtime.control;

import dev.armature.runtime.driver.DeviceFault;

/** Closes what is half set up, unless that is called off once all has gone well. */
final class Undo implements AutoCloseable {
  @FunctionalInterface
  interface Step {
    void run() throws DeviceFault;
  }

  private Step step;

  Undo(Step step) {
    this.step = step;
  }

  void replace(Step other) {
    step = other;
  }

  @Override
  public void close() throws DeviceFault {
    step.run();
  }
}
