package dev.armature.interpreter.run;

import dev.armature.base.Diagnostic;
import dev.armature.runtime.control.RunControls;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The user as a run sees them: a listener that hears each diagnostic once, and their controls. */
final class RunClient {
  private final RunListener listener;
  private final RunControls controls;
  private final Set<List<Object>> seen = new HashSet<>();

  RunClient(RunListener listener, RunControls controls) {
    this.listener = listener;
    this.controls = controls;
  }

  RunListener listener() {
    return listener;
  }

  RunControls controls() {
    return controls;
  }

  /** The run meets again what the check has found. */
  void report(Diagnostic diagnostic) {
    if (seen.add(List.of(diagnostic.severity(), diagnostic.key()))) {
      listener.report(diagnostic);
    }
  }

  /** Whether the user wants the run to end, at once or gently. */
  boolean wantsToEnd() {
    return controls.isStopped() || listener.isCancelled();
  }
}
