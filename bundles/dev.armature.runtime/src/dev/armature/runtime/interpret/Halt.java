package dev.armature.runtime.interpret;

/** Ends a task early, with nothing more to report. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Halt() {
    super(null, null, false, false);
  }
}
