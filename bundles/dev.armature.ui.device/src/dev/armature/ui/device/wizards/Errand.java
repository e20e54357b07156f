package dev.armature.ui.device.wizards;

import dev.armature.base.InputException;
import dev.armature.base.PluginException;
import dev.armature.base.RefusedException;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.ui.parts.UiThread;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;

/** Works in the background for a widget, which gets only the result of what it asked for last. */
final class Errand {
  /** Work that may be refused. */
  @FunctionalInterface
  interface ErrandWork<T> {
    T run() throws RefusedException, DeviceFault;
  }

  private final Control owner;
  private int latest;

  Errand(Control owner) {
    this.owner = owner;
  }

  /** The result, or why there is none, comes on the UI thread. */
  <T> void run(ErrandWork<T> work, Consumer<T> done, Consumer<String> refused) {
    int number = ++latest;
    Display display = owner.getDisplay();
    ICoreRunnable job =
        monitor -> {
          Runnable outcome = attempt(work, done, refused);
          UiThread.on(
              display,
              () -> {
                if (number == latest && !owner.isDisposed()) {
                  outcome.run();
                }
              });
        };
    Job.createSystem("Calibrating", job).schedule();
  }

  private static <T> Runnable attempt(
      ErrandWork<T> work, Consumer<T> done, Consumer<String> refused) {
    try {
      T result = work.run();
      return () -> done.accept(result);
    } catch (RefusedException | DeviceFault | InputException | PluginException e) {
      return () -> refused.accept(e.getMessage());
    }
  }
}
