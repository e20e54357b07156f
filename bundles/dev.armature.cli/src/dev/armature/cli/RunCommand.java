package dev.armature.cli;

import com.google.gson.JsonObject;
import dev.armature.base.Diagnostic;
import dev.armature.base.Show;
import dev.armature.lang.Analysis;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.run.RunListener;
import dev.armature.runtime.run.RunOptions;
import dev.armature.runtime.run.RunResult;
import dev.armature.runtime.run.Runner;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = {
      "Check a task, then simulate it.",
      "The simulation runs in virtual time. A task with errors does not start."
    },
    footer = "%nExample: armature run examples/bells.arm --trace bells.csv")
final class RunCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The .arm file.")
  Path file;

  @Option(names = "--task", paramLabel = "NAME", description = "The task, if the file has several.")
  @Nullable String task;

  @Option(
      names = "--trace",
      paramLabel = "F.csv",
      description =
          "Write a row for each period: time, the joints, then the tool's x, y, z, roll, pitch and"
              + " yaw, in SI units.")
  @Nullable Path trace;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      converter = Amounts.Frequency.class,
      description = "Control periods a second, from 1 to 10000. Default: 50.")
  double rate = RunOptions.DEFAULT_RATE;

  @Option(
      names = "--max-time",
      paramLabel = "SECONDS",
      converter = Amounts.Time.class,
      description = "Stop after this much simulated time, as for a task that never ends.")
  @Nullable Double maxTime;

  @Option(
      names = "--json",
      description = "Print one JSON object; what the task prints goes to standard error.")
  boolean json;

  @Override
  public Integer call() throws DeviceFault {
    if (rate < RunOptions.LOWEST_RATE || rate > RunOptions.HIGHEST_RATE) {
      throw wrongUsage("--rate is " + Show.digits(rate, 6) + " Hz; give one from 1 to 10000");
    }
    if (trace != null) {
      requireOtherFile(trace, file);
    }
    var listener = new Listener(json ? err() : out());
    Optional<RunResult> result =
        Runner.run(Analysis.of(file), task, new RunOptions(rate, trace, maxTime), listener);
    if (json) {
      out()
          .println(
              result.map(RunCommand::json).orElseGet(() -> Json.diagnostics(listener.diagnostics)));
    } else {
      result.ifPresent(ended -> ended.summary().forEach(out()::println));
    }
    return result.isPresent() ? Armature.SUCCESS : Armature.BAD_INPUT;
  }

  private static JsonObject json(RunResult result) {
    var counters = new JsonObject();
    result.counters().forEach(counters::addProperty);
    var object = new JsonObject();
    object.addProperty("task", result.task());
    object.addProperty("finished", result.finished());
    object.addProperty("duration", result.duration());
    object.add("counters", counters);
    object.add("joints", Json.numbers(result.joints().toArray()));
    return object;
  }

  private final class Listener implements RunListener {
    final List<Diagnostic> diagnostics = new ArrayList<>();
    private final PrintWriter printed;

    Listener(PrintWriter printed) {
      this.printed = printed;
    }

    @Override
    public void print(String line) {
      printed.println(line);
      printed.flush();
    }

    @Override
    public void report(Diagnostic diagnostic) {
      diagnostics.add(diagnostic);
      err().println(describe(diagnostic));
    }

    @Override
    public boolean isCancelled() {
      return false;
    }
  }
}
