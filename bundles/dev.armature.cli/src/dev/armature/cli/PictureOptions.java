package dev.armature.cli;

import dev.armature.base.AtomicFile;
import dev.armature.plot.Curves;
import dev.armature.plot.MotionPlot;
import dev.armature.plot.Periods;
import dev.armature.plot.Pictures;
import dev.armature.render.Movie;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.run.RunResult;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options of {@code run} that draw it. What would keep a picture from being written is found
 * before the run.
 */
final class PictureOptions {
  /** A run that has not begun. It gives nothing if the task has an error. */
  @FunctionalInterface
  interface Run {
    Optional<RunResult> run() throws DeviceFault;
  }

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

  /** Each picture needs the ending of its format, and a name that no other file of the run has. */
  void check(Subcommand command, Path program, @Nullable Path trace) {
    if (movie != null) {
      check(command, "--movie", movie, "gif", program, trace);
    }
    if (plot != null) {
      check(command, "--plot", plot, "png", program, trace);
    }
  }

  /** Draws a run up to {@code end}, in seconds, which may be infinite. */
  Optional<RunResult> draw(Run run, TerminalRun terminal, double end, boolean onDevice)
      throws DeviceFault {
    Run plotted = plot == null ? run : () -> plot(run, terminal, end, onDevice);
    return movie == null ? plotted.run() : film(plotted, terminal, end);
  }

  private Optional<RunResult> film(Run run, TerminalRun terminal, double end) throws DeviceFault {
    try (var film = new Movie(movie, end)) {
      terminal.onStretch(film);
      Optional<RunResult> result = run.run();
      if (result.isPresent()) {
        try (var progress = new Progress("Drawing the movie", 0)) {
          film.finish(progress::setOrCancel);
        }
        if (film.speedUp() > 1) {
          terminal.note(movie + " plays " + film.speedUp() + " times as fast as the run.");
        }
      }
      return result;
    }
  }

  private Optional<RunResult> plot(Run run, TerminalRun terminal, double end, boolean onDevice)
      throws DeviceFault {
    Pictures.requireFonts(plot);
    try (AtomicFile image = AtomicFile.open(plot)) {
      Curves curves = Curves.until(end);
      var periods = new Periods();
      if (onDevice) {
        terminal.onPeriod(
            now ->
                periods.add(
                    now.time(), now.stretch().trajectories(), now.commanded(), now.measured()));
      } else {
        terminal.onStretch(stretch -> curves.add(stretch.start(), stretch.trajectories()));
      }
      Optional<RunResult> result = Optional.empty();
      try {
        result = run.run();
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

  private static void check(
      Subcommand command,
      String option,
      Path target,
      String ending,
      Path program,
      @Nullable Path trace) {
    if (!target.toString().toLowerCase(Locale.ROOT).endsWith("." + ending)) {
      throw command.wrongUsage(
          "%s writes %s, not %s; give a name that ends in .%s"
              .formatted(option, ending.toUpperCase(Locale.ROOT), target, ending));
    }
    command.requireOtherFile(target, program);
    if (trace != null
        && trace.toAbsolutePath().normalize().equals(target.toAbsolutePath().normalize())) {
      throw command.wrongUsage(
          option + " and --trace are both " + target + "; give each its own name");
    }
  }
}
