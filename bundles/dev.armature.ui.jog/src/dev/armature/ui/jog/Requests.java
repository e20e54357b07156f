package dev.armature.ui.jog;

import dev.armature.lang.edit.Refusal;

/** What the parts of the view need of the whole. */
@FunctionalInterface
interface Requests {
  /** Something that the user asked for. */
  @FunctionalInterface
  interface Request {
    void run() throws Refusal;
  }

  /** A request with a value, in SI units. */
  @FunctionalInterface
  interface Setting {
    void set(double value) throws Refusal;
  }

  /** Runs a request, and shows why if it is refused. */
  void attempt(Request request);
}
