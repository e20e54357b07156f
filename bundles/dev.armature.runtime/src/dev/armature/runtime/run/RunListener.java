package dev.armature.runtime.run;

import dev.armature.base.Diagnostic;
import dev.armature.runtime.interpret.Stretch;

/** A front's side of a run. It is called on the thread that runs the task. */
public interface RunListener {
  /** A line from a {@code print} statement. */
  void print(String line);

  /** An error, a warning or a note, each once. */
  void report(Diagnostic diagnostic);

  /**
   * The arm is about to make a motion or to wait; the first is the arm at its start, for no time.
   * Times are those of the trace. A run that is stopped may end part of the way through.
   */
  default void advance(Stretch stretch) {}

  /** Asked often; true stops the run. */
  boolean isCancelled();
}
