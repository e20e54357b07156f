package dev.armature.ui.plot;

import dev.armature.plot.Periods;
import dev.armature.plot.Quantity;
import dev.armature.runtime.run.Measurement;
import dev.armature.ui.parts.Later;
import dev.armature.ui.view.Stage;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/**
 * The latest run on a device. The Plots view shows it in place of the task, from its first period.
 */
public final class DeviceRun {
  /** Milliseconds between two pictures of a run. Drawing must leave the computer to the arm. */
  private static final int FRAME = 400;

  private static final ListenerList<Runnable> LISTENERS = new ListenerList<>();

  /** These two are for the UI thread. */
  private static @Nullable DeviceRun latest;

  private static boolean shown;

  private final Periods periods = new Periods();
  private final Display display;
  private final AtomicBoolean untold = new AtomicBoolean();
  private @Nullable Path file;
  private double end;

  public DeviceRun(Display display) {
    this.display = display;
  }

  /** For the thread that runs the task. It returns at once. */
  public void add(Measurement now) {
    if (now.begun()) {
      periods.add(now.time(), now.stretch().trajectories(), now.commanded(), now.measured());
      if (!untold.getAndSet(true)) {
        Later.on(display, () -> display.timerExec(FRAME, this::tell));
      }
    }
  }

  /** Shows the latest run, or else the task on the stage. For the UI thread. */
  public static void show(boolean run) {
    shown = run && latest != null;
    LISTENERS.forEach(Runnable::run);
  }

  static boolean exists() {
    return latest != null;
  }

  /** The run gives way to the task when the stage turns to another file. */
  static Optional<Plotted> onShow() {
    return Optional.ofNullable(latest)
        .filter(run -> shown && Stage.get().file().equals(Optional.ofNullable(run.file)))
        .map(DeviceRun::plotted);
  }

  /** For as long as a widget lives. */
  static void watch(Control owner, Runnable listener) {
    LISTENERS.add(listener);
    owner.addListener(SWT.Dispose, event -> LISTENERS.remove(listener));
  }

  /** Puts the latest run on show whatever the file, since the user has asked for it. */
  static void recall() {
    Optional.ofNullable(latest).ifPresent(run -> run.file = Stage.get().file().orElse(null));
    show(true);
  }

  private Plotted plotted() {
    return new Plotted(
        this,
        List.of(this),
        Objects.requireNonNullElse(file, Path.of("")),
        end,
        Quantity.shown(periods.hasFeedback()),
        span -> periods.curves(span.from(), span.to()));
  }

  private void tell() {
    untold.set(false);
    end = periods.end();
    if (latest == this) {
      show(shown);
    } else if (PlatformUI.isWorkbenchRunning()) {
      latest = this;
      recall();
    }
  }
}
