package dev.armature.cli;

import com.google.gson.JsonObject;
import dev.armature.base.AtomicFile;
import dev.armature.base.Diagnostic;
import dev.armature.base.Show;
import dev.armature.lang.Analysis;
import dev.armature.plot.Curves;
import dev.armature.plot.MotionPlot;
import dev.armature.plot.Periods;
import dev.armature.plot.Pictures;
import dev.armature.render.Movie;
import dev.armature.runtime.control.Controls;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.interpret.Pause;
import dev.armature.runtime.interpret.Stretch;
import dev.armature.runtime.run.Measurement;
import dev.armature.runtime.run.RunListener;
import dev.armature.runtime.run.RunOptions;
import dev.armature.runtime.run.RunResult;
import dev.armature.runtime.run.Runner;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "run",
    description = {
      "Check a task, then simulate it or run it on a device.",
      "A simulation runs in virtual time, and a device in real time. A task with errors does not"
          + " start."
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
      names = "--plot",
      paramLabel = "F.png",
      description =
          "Draw each joint's position, speed and acceleration against its limits, and the tool's"
              + " speed; on a device, also the measured position and the following error.")
  @Nullable Path plot;

  @Option(
      names = "--movie",
      paramLabel = "F.gif",
      description = "Film the run in 3D. One that takes over 30 s is sped up to fit.")
  @Nullable Path movie;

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
      names = "--speed",
      paramLabel = "PERCENT",
      converter = Percentage.class,
      description = "Follow the same path at this part of the speed, from 1 to 100. Default: 100.")
  double speed = 1;

  @Mixin DeviceOptions device;

  @Option(
      names = "--sensor",
      paramLabel = "NAME[=SOURCE]",
      mapFallbackValue = "",
      description =
          "Read this sensor itself and not its recording, from its own source or another.")
  Map<String, String> sources = Map.of();

  @Option(
      names = "--json",
      description = "Print one JSON object; what the task prints goes to standard error.")
  boolean json;

  @Override
  public Integer call() throws DeviceFault {
    // Ctrl-C stops the run, and then waits for this, so that the summary and the pictures come out.
    try (Controls.Use output = new Controls(1).use()) {
      try {
        return execute();
      } catch (DeviceFault fault) {
        if (json) {
          var object = new JsonObject();
          object.addProperty("fault", fault.getMessage());
          out().println(object);
        }
        throw fault;
      } finally {
        out().flush();
      }
    }
  }

  private int execute() throws DeviceFault {
    if (rate < RunOptions.LOWEST_RATE || rate > RunOptions.HIGHEST_RATE) {
      throw wrongUsage("--rate is " + Show.digits(rate, 6) + " Hz; give one from 1 to 10000");
    }
    device.check(this);
    if (trace != null) {
      requireOtherFile(trace, file);
    }
    var listener = new Listener(json ? err() : out());
    Optional<RunResult> result =
        movie == null ? runAndMaybePlot(listener) : runAndFilm(listener, movie);
    if (json) {
      out()
          .println(
              result.map(RunCommand::json).orElseGet(() -> Json.diagnostics(listener.diagnostics)));
    } else {
      result.ifPresent(ended -> ended.summary().forEach(out()::println));
    }
    return result.isPresent() ? Armature.SUCCESS : Armature.BAD_INPUT;
  }

  private Optional<RunResult> run(Listener listener) throws DeviceFault {
    var options = new RunOptions(rate, trace, maxTime, speed, false, device.name(), device.port());
    // On a device, the terminal is for the question and for the operator.
    try (Keyboard keyboard = listener.keyboard;
        Progress progress = device.name() == null ? new Progress("Simulating", 0) : null) {
      if (progress != null && maxTime != null) {
        listener.watchers.add(stretch -> progress.set(stretch.start(), maxTime));
      }
      return Runner.run(Analysis.of(file), task, options.withSources(sources), listener);
    }
  }

  private Optional<RunResult> runAndMaybePlot(Listener listener) throws DeviceFault {
    return plot == null ? run(listener) : runAndPlot(listener, plot);
  }

  private Optional<RunResult> runAndFilm(Listener listener, Path target) throws DeviceFault {
    requirePictureName("--movie", target, "gif");
    try (var film = new Movie(target, maxTime == null ? Double.POSITIVE_INFINITY : maxTime)) {
      listener.watchers.add(film);
      Optional<RunResult> result = runAndMaybePlot(listener);
      if (result.isPresent()) {
        try (var progress = new Progress("Drawing the movie", 0)) {
          film.finish(progress::setOrCancel);
        }
        if (film.speedUp() > 1) {
          err().println(target + " plays " + film.speedUp() + " times as fast as the run.");
        }
      }
      return result;
    }
  }

  private void requirePictureName(String option, Path target, String ending) {
    if (!target.toString().toLowerCase(Locale.ROOT).endsWith("." + ending)) {
      String format = ending.toUpperCase(Locale.ROOT);
      throw wrongUsage(
          option
              + " writes "
              + format
              + ", not "
              + target
              + "; give a name that ends in ."
              + ending);
    }
    requireOtherFile(target, file);
    if (trace != null && HERE.resolve(trace).normalize().equals(HERE.resolve(target).normalize())) {
      throw wrongUsage(option + " and --trace are both " + target + "; give each its own name");
    }
  }

  /** Whatever would keep the plot from being written is found before the run. */
  private Optional<RunResult> runAndPlot(Listener listener, Path target) throws DeviceFault {
    requirePictureName("--plot", target, "png");
    Pictures.requireFonts(target);
    try (AtomicFile image = AtomicFile.open(target)) {
      Curves curves = Curves.until(maxTime == null ? Double.POSITIVE_INFINITY : maxTime);
      var periods = new Periods();
      if (device.name() == null) {
        listener.watchers.add(stretch -> curves.add(stretch.start(), stretch.trajectories()));
      } else {
        listener.periods = periods;
      }
      Optional<RunResult> result = Optional.empty();
      try {
        result = run(listener);
      } finally {
        // What a device did is plotted however its run ends: a fault is when the plot matters most.
        if (result.isPresent() || !periods.isEmpty()) {
          image.append(
              MotionPlot.png(periods.isEmpty() ? curves : periods.curves(0, periods.end())));
          image.commit();
        }
      }
      return result;
    }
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
    if (result.arms().size() > 1) {
      var arms = new JsonObject();
      result.arms().forEach(arm -> arms.add(arm.name(), Json.numbers(arm.joints().toArray())));
      object.add("arms", arms);
    }
    return object;
  }

  private final class Listener implements RunListener {
    final List<Diagnostic> diagnostics = new ArrayList<>();
    final List<Consumer<Stretch>> watchers = new ArrayList<>();
    final Keyboard keyboard = new Keyboard(err());
    @Nullable Periods periods;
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
    public void advance(Stretch stretch) {
      watchers.forEach(watcher -> watcher.accept(stretch));
    }

    @Override
    public void measured(Measurement now) {
      if (periods != null && now.begun()) {
        periods.add(now.time(), now.stretch().trajectories(), now.commanded(), now.measured());
      }
    }

    @Override
    public boolean confirm(String question) {
      boolean agreed = device.consent.ask(question, err());
      if (agreed) {
        keyboard.standBy();
      }
      return agreed;
    }

    @Override
    public void started(Controls controls) {
      keyboard.control(controls);
    }

    @Override
    public Optional<Consumer<Pause>> operator() {
      return keyboard.isAttended() ? Optional.of(keyboard::attend) : Optional.empty();
    }

    @Override
    public void note(String message) {
      err().println(message);
    }

    @Override
    public boolean isCancelled() {
      return false;
    }
  }

  static final class Percentage implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      String number = text.strip().replaceFirst("\\s*%$", "");
      double percent = number.matches("\\d+(\\.\\d*)?") ? Double.parseDouble(number) : 0;
      if (percent < 1 || percent > 100) {
        throw new TypeConversionException(
            "'" + text + "' is not a percentage from 1 to 100, such as 25");
      }
      return percent / 100;
    }
  }
}
