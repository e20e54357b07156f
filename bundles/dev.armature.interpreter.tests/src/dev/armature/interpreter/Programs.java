package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.base.Diagnostic;
import dev.armature.interpreter.check.CheckReport;
import dev.armature.interpreter.check.ProgramChecker;
import dev.armature.interpreter.run.RunListener;
import dev.armature.interpreter.run.RunOptions;
import dev.armature.interpreter.run.RunResult;
import dev.armature.interpreter.run.TaskRunner;
import dev.armature.lang.ProgramAnalysis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Checks and runs programs that stand, unsaved, among the examples. */
public final class Programs {
  public static final Path ROOT = Path.of(System.getProperty("armature.root")).toAbsolutePath();
  public static final Path EXAMPLES = ROOT.resolve("examples");

  private Programs() {}

  /** What a run gave. */
  public record RunOutput(
      Optional<RunResult> result, List<String> printed, List<Diagnostic> diagnostics) {
    /** The result of a run that must have had nothing to report. */
    public RunResult clean() {
      assertEquals(List.of(), diagnostics);
      return result.orElseThrow();
    }
  }

  public static ProgramAnalysis analyse(String text) {
    Path file = EXAMPLES.resolve("unsaved.arm");
    return ProgramAnalysis.of(
        file, path -> path.equals(file) ? Optional.of(text) : Optional.empty());
  }

  public static String example(String name) throws IOException {
    return Files.readString(EXAMPLES.resolve(name));
  }

  /** A task for the Anno in the bell race's cell. Its body begins in line 3. */
  public static String onTheBench(String body) {
    return "import \"bells.arm\"\ntask T(arm: Anno, cell: Bench) {\n" + body + "\n}\n";
  }

  /** A task for the Anno alone, with the bell race's poses. Its body begins in line 3. */
  public static String task(String body) {
    return onTheBench(body).replace(", cell: Bench", "");
  }

  public static CheckReport check(String text) {
    return ProgramChecker.check(analyse(text), () -> false);
  }

  /** The diagnostics, without the note that the vision feature is not part of the base product. */
  static List<Diagnostic> withoutVisionNote(CheckReport report) {
    return report.diagnostics().stream()
        .filter(
            d -> d.severity() != Diagnostic.Severity.INFO || !d.message().contains("driver 'face'"))
        .toList();
  }

  /** Each diagnostic as "code@line". */
  public static List<String> codesAtLines(String text) {
    return check(text).diagnostics().stream()
        .map(d -> d.code() + "@" + d.location().line())
        .toList();
  }

  public static RunOutput run(String text) throws Exception {
    return run(analyse(text), null, RunOptions.DEFAULT);
  }

  public static RunOutput run(ProgramAnalysis analysis, String task, RunOptions options)
      throws Exception {
    List<String> printed = new ArrayList<>();
    List<Diagnostic> diagnostics = new ArrayList<>();
    var listener =
        new RunListener() {
          @Override
          public void print(String line) {
            printed.add(line);
          }

          @Override
          public void report(Diagnostic diagnostic) {
            diagnostics.add(diagnostic);
          }

          @Override
          public boolean isCancelled() {
            return false;
          }
        };
    return new RunOutput(TaskRunner.run(analysis, task, options, listener), printed, diagnostics);
  }
}
