package dev.armature.base;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Calls plug-ins' code with a timeout, on threads that can be abandoned. */
final class TimedCalls {
  /**
   * How long the caller sleeps at a time, in nanoseconds. The timeout is counted in these
   * intervals, so suspending the whole process does not make a call time out.
   */
  private static final long POLL_INTERVAL = 10_000_000;

  /** How long a call that was cancelled is waited for, in nanoseconds. */
  private static final long CANCEL_TIMEOUT = 300_000_000;

  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            var thread = new Thread(work, "Armature plug-in call");
            thread.setDaemon(true);
            return thread;
          });

  private TimedCalls() {}

  static <T> T callWithTimeout(
      Extension<?> plugin, Duration timeout, BooleanSupplier cancelled, Callable<T> call) {
    var task = new CompletableFuture<T>();
    Future<?> work = THREADS.submit(() -> complete(task, call));
    if (!await(task, timeout.toNanos(), cancelled) && cancelled.getAsBoolean()) {
      work.cancel(true);
      await(task, CANCEL_TIMEOUT, () -> false);
      throw new CancellationException();
    }
    if (!task.isDone()) {
      work.cancel(true);
      throw plugin.timeoutFailure(timeout);
    }
    try {
      return task.join();
    } catch (CompletionException e) {
      throw plugin.wrapFailure(e.getCause());
    }
  }

  private static <T> void complete(CompletableFuture<T> task, Callable<T> call) {
    try {
      task.complete(call.call());
    } catch (Exception | Error e) {
      task.completeExceptionally(new CompletionException(e));
    }
  }

  /** Waits for the task, and returns whether it has ended. */
  private static boolean await(Future<?> task, long nanos, BooleanSupplier cancelled) {
    boolean interrupted = false;
    for (long left = nanos;
        left > 0 && !task.isDone() && !cancelled.getAsBoolean();
        left -= POLL_INTERVAL) {
      try {
        task.get(POLL_INTERVAL, TimeUnit.NANOSECONDS);
      } catch (InterruptedException e) {
        interrupted = true; // the wait is short, and the caller then sees it
      } catch (ExecutionException | TimeoutException ignored) {
        continue;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return task.isDone();
  }
}
