package dev.armature.base;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs plug-ins' code on threads that can be left behind. */
final class Calls {
  /** The wait is counted in rounds, so a process that was suspended as a whole blames nobody. */
  private static final int ROUNDS = 20;

  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            var thread = new Thread(work, "Armature plug-in call");
            thread.setDaemon(true);
            return thread;
          });

  private Calls() {}

  static <R> R within(Duration patience, String id, String provider, Callable<R> call) {
    Future<R> result = THREADS.submit(call);
    boolean interrupted = false;
    try {
      for (int round = 0; round < ROUNDS; ) {
        try {
          return result.get(patience.toNanos() / ROUNDS, TimeUnit.NANOSECONDS);
        } catch (TimeoutException notYet) {
          round++;
        } catch (InterruptedException e) {
          interrupted = true; // the wait is short, and the caller then sees it
        }
      }
      result.cancel(true);
      throw PluginException.hung(id, provider, patience);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof PluginException named
          ? named
          : new PluginException(id, provider, e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
