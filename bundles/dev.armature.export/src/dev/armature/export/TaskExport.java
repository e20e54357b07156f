package dev.armature.export;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.formats.export.CTableWriter;
import dev.armature.formats.export.JointTrajectoryWriter;
import dev.armature.formats.export.TrajectoryTable;
import dev.armature.interpreter.check.ProgramChecker;
import dev.armature.interpreter.check.TaskReport;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.Task;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Checks a task, and writes what it does as a table.
 *
 * @param rate rows a second
 * @param maxTime the table ends at the last stop within this time; infinite for the whole task
 * @param arms given the names of the task's arms, says which to keep, by their places
 */
public record TaskExport(
    TaskFormat format, double rate, double maxTime, Function<List<String>, List<Integer>> arms) {
  /** C with its player, or a JointTrajectory for one or the other ROS. */
  public enum TaskFormat {
    C,
    ROS_1,
    ROS_2
  }

  /**
   * Writes a task of a program that has no errors, unless a dry run finds some.
   *
   * @throws InputException if the task fails later, is too long, or the file cannot be written
   */
  public ExportResult write(ProgramAnalysis analysis, Task task, Path output) {
    TaskReport report = ProgramChecker.dryRun(analysis, task, rate, () -> false);
    if (Diagnostic.anyError(report.diagnostics())) {
      return new ExportResult(report.diagnostics(), List.of());
    }
    requireEnd(task, report);
    var recorder = new TaskRecorder(analysis, task, rate, arms);
    TrajectoryTable table = recorder.record(maxTime);
    List<Diagnostic> found = new ArrayList<>(recorder.findings());
    List<String> summary = new ArrayList<>(List.of(output + ": " + table.summary() + "."));
    if (format == TaskFormat.C) {
      CTableWriter.write(table, output);
      summary.add(
          ("The tables take " + CTableWriter.bytes(table) + " bytes, and")
              + (" between rows a joint strays by about " + recorder.straying() + ".")
              + " --rate trades one for the other.");
    } else {
      (format == TaskFormat.ROS_1 ? JointTrajectoryWriter.ROS_1 : JointTrajectoryWriter.ROS_2)
          .write(table, output);
      if (!table.events().isEmpty()) {
        String message =
            "A JointTrajectory cannot switch grippers or outputs. The file's comments say when to.";
        found.add(Diagnostic.of(DiagnosticCode.EXPORT_WITHOUT_EVENTS, message, recorder.place()));
      }
    }
    return new ExportResult(found, summary);
  }

  private void requireEnd(Task task, TaskReport report) {
    // A sensor with no recording ends the dry run too. Recording the task will report that.
    boolean blind =
        report.diagnostics().stream().anyMatch(d -> d.code() == DiagnosticCode.UNKNOWN_VALUE);
    if (!report.complete() && !blind && Double.isInfinite(maxTime)) {
      throw new InputException(
          DiagnosticCode.EXPORT_ENDLESS,
          ("'"
                  + task.getName()
                  + "' is still running after "
                  + DisplayFormat.time(report.duration()))
              + " and may never end. Say how much to export with --max-time.",
          report.location());
    }
  }
}
