package dev.armature.ui.jog;

import dev.armature.base.RefusedException;

/** Runs the requests of the Jog view's panels. */
@FunctionalInterface
interface JogController {
  /** Something that the user asked for. */
  @FunctionalInterface
  interface JogRequest {
    void run() throws RefusedException;
  }

  /** A request with a value, in SI units. */
  @FunctionalInterface
  interface JogSetting {
    void set(double value) throws RefusedException;
  }

  /** Runs a request, and shows why if it is refused. */
  void attempt(JogRequest request);
}
