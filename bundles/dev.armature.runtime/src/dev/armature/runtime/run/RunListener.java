package dev.armature.runtime.run;

import dev.armature.base.Diagnostic;

/** A front's side of a run. It is called on the thread that runs the task. */
public interface RunListener {
  /** A line from a {@code print} statement. */
  void print(String line);

  /** An error, a warning or a note, each once. */
  void report(Diagnostic diagnostic);

  /** Asked often; true stops the run. */
  boolean isCancelled();
}
