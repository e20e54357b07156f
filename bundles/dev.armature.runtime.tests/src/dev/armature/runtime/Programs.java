package dev.armature.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.base.Diagnostic;
import dev.armature.lang.Analysis;
import dev.armature.runtime.check.CheckReport;
import dev.armature.runtime.check.Checker;
import dev.armature.runtime.run.RunListener;
import dev.armature.runtime.run.RunOptions;
import dev.armature.runtime.run.RunResult;
import dev.armature.runtime.run.Runner;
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
  public record Ran(
      Optional<RunResult> result, List<String> printed, List<Diagnostic> diagnostics) {
    /** The result of a run that must have had nothing to report. */
    public RunResult clean() {
      assertEquals(List.of(), diagnostics);
      return result.orElseThrow();
    }
  }

  public static Analysis analyse(String text) {
    Path file = EXAMPLES.resolve("unsaved.arm");
    return Analysis.of(file, path -> path.equals(file) ? Optional.of(text) : Optional.empty());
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
    return Checker.check(analyse(text), () -> false);
  }

  /** The diagnostics, without the note that the vision feature is not part of the base product. */
  static List<Diagnostic> butForVision(CheckReport report) {
    return report.diagnostics().stream()
        .filter(
            d -> d.severity() != Diagnostic.Severity.INFO || !d.message().contains("driver 'face'"))
        .toList();
  }

  /** Each diagnostic as "code@line". */
  public static List<String> findings(String text) {
    return check(text).diagnostics().stream()
        .map(d -> d.code() + "@" + d.location().line())
        .toList();
  }

  public static Ran run(String text) throws Exception {
    return run(analyse(text), null, RunOptions.DEFAULT);
  }

  public static Ran run(Analysis analysis, String task, RunOptions options) throws Exception {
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
    return new Ran(Runner.run(analysis, task, options, listener), printed, diagnostics);
  }
}
