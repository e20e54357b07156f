package dev.armature.ui.forms.editor;

import dev.armature.ui.common.UiThread;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;

/**
 * Runs steps one after another. Each works in the background, where it must not wait for the UI
 * thread, and gives what is then to be done on that thread. For use on the UI thread.
 */
final class ArmEditQueue {
  private final Deque<Supplier<Runnable>> waiting = new ArrayDeque<>();
  private @Nullable CompletableFuture<Runnable> running;

  void add(Supplier<Runnable> step) {
    waiting.addLast(step);
    next();
  }

  /** Adds a step that goes before all that are waiting. */
  void addFirst(Supplier<Runnable> step) {
    waiting.addFirst(step);
    next();
  }

  /** Waits until all are done. */
  void finishAll() {
    for (var step = running; step != null; step = running) {
      finish(step);
    }
  }

  void cancel() {
    waiting.clear();
    running = null;
  }

  private void next() {
    if (running != null || waiting.isEmpty()) {
      return;
    }
    var step =
        CompletableFuture.supplyAsync(
            waiting.poll(),
            work ->
                Job.createSystem(
                        "Reading the arm",
                        monitor -> {
                          work.run();
                        })
                    .schedule());
    running = step;
    step.whenComplete((result, failure) -> UiThread.asyncExec(() -> finish(step)));
  }

  private void finish(CompletableFuture<Runnable> step) {
    if (running != step) {
      return;
    }
    running = null;
    try {
      step.join().run();
    } catch (CompletionException e) {
      ILog.get().error("The arm form failed", e.getCause());
    } finally {
      next();
    }
  }
}
