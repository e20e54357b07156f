package dev.armature.interpreter;

/** Ends a task early, with nothing more to report. */
public final class TaskAbortedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TaskAbortedException() {
    super(null, null, false, false);
  }
}
