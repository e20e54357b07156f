package dev.armature.interpreter.check;

import dev.armature.base.Diagnostic;
import java.util.List;

/**
 * All that is known of a file.
 *
 * @param diagnostics each once, by file and then by place; some may be in imported files
 * @param tasks empty if errors in the text kept them from running
 */
public record CheckReport(List<Diagnostic> diagnostics, List<TaskReport> tasks) {
  public boolean hasErrors() {
    return Diagnostic.anyError(diagnostics);
  }
}
