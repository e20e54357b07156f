package dev.armature.ui.forms.wizards;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.ui.parts.UiThread;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/** Works in the background for a page, and gives it only the result of what it asked for last. */
final class Latest {
  /** How long typing must pause before work begins. */
  private static final long QUIET_MILLIS = 120;

  private final Display display;
  private @Nullable Job job;

  Latest(Control page) {
    display = page.getDisplay();
    page.addListener(SWT.Dispose, event -> cancel());
  }

  /** The work is told when to give up. Its result, or why there is none, comes on the UI thread. */
  <T> void compute(
      Function<BooleanSupplier, T> work, Consumer<T> done, Consumer<Diagnostic> failed) {
    cancel();
    Job[] self = new Job[1];
    self[0] =
        Job.createSystem(
            "Preparing the wizard's page",
            monitor -> {
              try {
                T result = work.apply(monitor::isCanceled);
                deliver(self[0], () -> done.accept(result));
              } catch (InputException e) {
                deliver(self[0], () -> failed.accept(e.diagnostic()));
              }
            });
    job = self[0];
    self[0].schedule(QUIET_MILLIS);
  }

  void cancel() {
    if (job != null) {
      job.cancel();
      job = null;
    }
  }

  private void deliver(Job from, Runnable outcome) {
    UiThread.on(
        display,
        () -> {
          if (job == from) {
            outcome.run();
          }
        });
  }
}
