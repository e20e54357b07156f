package dev.armature.cli;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Show;
import dev.armature.formats.export.CTable;
import dev.armature.formats.export.JointTrajectory;
import dev.armature.formats.export.Timetable;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Task;
import dev.armature.lang.source.FileKind;
import dev.armature.runtime.check.Checker;
import dev.armature.runtime.check.TaskReport;
import dev.armature.runtime.interpret.Interpreter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code export} that are for a task, and its export. */
final class TaskExport {
  private static final double USUAL_RATE = 50;
  private static final double HIGHEST_RATE = 10_000;

  @Option(names = "--task", paramLabel = "NAME", description = "The task, if the file has several.")
  @Nullable String taskName;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      converter = Amounts.Frequency.class,
      description = "Rows a second, from 1 to 10000. Default: 50.")
  @Nullable Double rate;

  @Option(
      names = "--max-time",
      paramLabel = "SECONDS",
      converter = Amounts.Time.class,
      description = "End at the last stop within this time, as for a task that never ends.")
  @Nullable Double maxTime;

  @Option(names = "--ros1", description = "Write the trajectory for ROS 1 instead of ROS 2.")
  boolean ros1;

  private final Set<List<Object>> shown = new HashSet<>();

  boolean isGiven() {
    return taskName != null || rate != null || maxTime != null || ros1;
  }

  /** Writes C, or else a trajectory; says whether the task allowed it. */
  boolean write(Subcommand command, ModelOptions model, boolean asC, Path output) {
    double hertz = Math.round(Objects.requireNonNullElse(rate, USUAL_RATE) * 1000) / 1000.0;
    checkUsage(command, model, asC, hertz);
    Analysis analysis = Analysis.of(model.file);
    Optional<Task> task = checked(command, model, analysis, hertz);
    if (task.isEmpty()) {
      return false;
    }
    var recorder = new TaskRecorder(analysis, task.get(), hertz, arms -> lanes(model, arms));
    Timetable table = recorder.record(maxTime == null ? Double.POSITIVE_INFINITY : maxTime);
    List<Diagnostic> found = new ArrayList<>(recorder.findings());
    String report = output + ": " + table.summary() + ".";
    if (asC) {
      CTable.write(table, output);
      report +=
          (System.lineSeparator() + "The tables take " + CTable.bytes(table) + " bytes, and")
              + (" between rows a joint strays by about " + recorder.straying() + ".")
              + " --rate trades one for the other.";
    } else {
      (ros1 ? JointTrajectory.ROS_1 : JointTrajectory.ROS_2).write(table, output);
      if (!table.events().isEmpty()) {
        String message =
            "A JointTrajectory cannot switch grippers or outputs. The file's comments say when to.";
        found.add(Diagnostic.warning("export-without-events", message, recorder.place()));
      }
    }
    show(command, found);
    command.out().println(report);
    return true;
  }

  private void checkUsage(Subcommand command, ModelOptions model, boolean asC, double hertz) {
    if (hertz < 1 || hertz > HIGHEST_RATE) {
      throw command.wrongUsage(
          "--rate is " + Show.digits(hertz, 6) + " Hz; give one from 1 to 10000");
    }
    if (asC && ros1) {
      throw command.wrongUsage("--ros1 is for a trajectory, not for C");
    }
    if (FileKind.of(model.file).orElse(FileKind.PROGRAM) != FileKind.PROGRAM) {
      throw command.wrongUsage("this format holds a task, and only an .arm file has tasks");
    }
    if (model.hasUrdfOptions() || model.toolName != null) {
      throw command.wrongUsage(
          "a task chooses its own arm and tool; leave out --tool and the options for URDF");
    }
  }

  /** The task, if neither its text nor a dry run shows an error. */
  private Optional<Task> checked(
      Subcommand command, ModelOptions model, Analysis analysis, double hertz) {
    show(command, analysis.diagnostics());
    if (analysis.hasErrors()) {
      return Optional.empty();
    }
    List<String> names = analysis.tasks().stream().map(Task::getName).toList();
    Task task = analysis.tasks().get(model.indexOf(taskName, names, "task"));
    TaskReport report = Checker.dryRun(analysis, task, hertz, () -> false);
    if (Diagnostic.anyError(report.diagnostics())) {
      show(command, report.diagnostics());
      return Optional.empty();
    }
    // A sensor with no recording ends the dry run too. Recording the task will report that.
    boolean blind =
        report.diagnostics().stream().anyMatch(d -> d.code().equals(Interpreter.UNKNOWN_VALUE));
    if (!report.complete() && !blind && maxTime == null) {
      throw new InputException(
          "export-endless",
          ("'" + task.getName() + "' is still running after " + Show.time(report.duration()))
              + " and may never end. Say how much to export with --max-time.",
          report.location());
    }
    return Optional.of(task);
  }

  private static List<Integer> lanes(ModelOptions model, List<String> arms) {
    return model.armName == null
        ? IntStream.range(0, arms.size()).boxed().toList()
        : List.of(model.indexOf(model.armName, arms, "arm"));
  }

  private void show(Subcommand command, List<Diagnostic> diagnostics) {
    command.warn(
        diagnostics.stream().filter(d -> shown.add(List.of(d.code(), d.location()))).toList());
  }
}
