package dev.armature.export;

import dev.armature.base.AtomicFile;
import dev.armature.interpreter.check.TaskReport;
import java.nio.file.Path;

/** Writes a made-up format: the duration of a task, in seconds. */
public final class DurationExporter implements TaskExporter {
  @Override
  public ExportResult write(TaskExportRequest request, TaskReport report, Path output) {
    AtomicFile.write(output, Double.toString(report.duration()));
    return ExportResult.SILENT;
  }
}
