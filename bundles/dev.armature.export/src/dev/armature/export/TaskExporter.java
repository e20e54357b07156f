package dev.armature.export;

import dev.armature.interpreter.check.TaskReport;
import java.nio.file.Path;

/** Writes a task in one format. It is contributed with {@code subject="task"}. */
public interface TaskExporter {
  /**
   * Writes a task, all at once or not at all.
   *
   * @param report from a dry run that found no error; the task may not have ended in it
   * @throws dev.armature.base.InputException if the format cannot hold the task, or the output
   *     cannot be written
   */
  ExportResult write(TaskExportRequest request, TaskReport report, Path output);
}
