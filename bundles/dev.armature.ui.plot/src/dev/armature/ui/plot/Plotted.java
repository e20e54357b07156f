package dev.armature.ui.plot;

import dev.armature.plot.Curves;
import dev.armature.plot.Quantity;
import dev.armature.runtime.check.TaskReport;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the view plots: a task as it was checked, or a run on a device.
 *
 * @param source the check or the run
 * @param identity what stays the same when a task is checked again, or a run goes on
 * @param curves slow, so not for the UI thread
 */
record Plotted(
    Object source,
    List<Object> identity,
    Path file,
    double duration,
    List<Quantity> quantities,
    Function<Span, Curves> curves) {
  static Plotted of(TaskReport task) {
    Path file = task.location().file();
    return new Plotted(
        task,
        List.of(file, task.name()),
        file,
        task.recording().duration(),
        Quantity.shown(false),
        span -> {
          Curves curves = Curves.between(span.from(), span.to());
          task.recording()
              .entries()
              .forEach(e -> curves.add(e.stretch().start(), e.stretch().trajectories()));
          return curves;
        });
  }

  /** A run has the trace's time, and not the timeline's. */
  boolean isRun() {
    return source instanceof DeviceRun;
  }

  boolean looksLike(@Nullable Plotted other) {
    return other != null && source == other.source && duration == other.duration;
  }
}
