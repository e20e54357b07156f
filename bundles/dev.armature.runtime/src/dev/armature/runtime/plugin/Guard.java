package dev.armature.runtime.plugin;

import dev.armature.base.Extension;
import dev.armature.base.PluginException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Calls a plug-in's code on a thread that can be left behind. */
public final class Guard {
  /** How long the caller sleeps at a time, in nanoseconds. */
  private static final long NAP = 10_000_000;

  /** How long a call that was cancelled is waited for, in nanoseconds. */
  private static final long GRACE = 300_000_000;

  private Guard() {}

  /**
   * The result of a call.
   *
   * @throws PluginException if it throws or takes longer
   */
  public static <T> T within(Duration patience, Extension<?> plugin, Callable<T> call) {
    return within(patience, plugin, call, () -> false);
  }

  /**
   * The same for a call that may be cancelled, and is then interrupted. Time in which the whole
   * process was suspended is not held against it.
   *
   * @param cancelled asked often, on this thread
   * @throws CancellationException if it was cancelled
   */
  public static <T> T within(
      Duration patience, Extension<?> plugin, Callable<T> call, BooleanSupplier cancelled) {
    var task = new CompletableFuture<T>();
    var thread = new Thread(() -> complete(task, call), "Armature plug-in " + plugin.id());
    thread.setDaemon(true);
    thread.start();
    try {
      if (!await(task, patience.toNanos(), cancelled) && cancelled.getAsBoolean()) {
        thread.interrupt();
        await(task, GRACE, () -> false);
        throw new CancellationException();
      }
      if (!task.isDone()) {
        thread.interrupt();
        throw PluginException.hung(plugin.id(), plugin.provider(), patience);
      }
      return task.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof PluginException named
          ? named
          : new PluginException(plugin.id(), plugin.provider(), e.getCause());
    }
  }

  private static <T> void complete(CompletableFuture<T> task, Callable<T> call) {
    try {
      task.complete(call.call());
    } catch (Exception | Error e) {
      task.completeExceptionally(new CompletionException(e));
    }
  }

  /** Whether the task has ended. */
  private static boolean await(Future<?> task, long nanos, BooleanSupplier cancelled) {
    boolean interrupted = false;
    for (long left = nanos; left > 0 && !task.isDone() && !cancelled.getAsBoolean(); left -= NAP) {
      try {
        task.get(NAP, TimeUnit.NANOSECONDS);
      } catch (InterruptedException e) {
        interrupted = true; // the wait is short, and the caller then sees it
      } catch (ExecutionException | TimeoutException toldByTheTask) {
        continue;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return task.isDone();
  }
}
