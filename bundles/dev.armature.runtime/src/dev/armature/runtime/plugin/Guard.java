package dev.armature.runtime.plugin;

import dev.armature.base.Extension;
import dev.armature.base.PluginException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Calls a plug-in's code on a thread that can be left behind. */
public final class Guard {
  private Guard() {}

  /**
   * The result of a call.
   *
   * @throws PluginException if it throws or takes longer
   */
  public static <T> T within(Duration patience, Extension<?> plugin, Callable<T> call) {
    var task = new FutureTask<>(call);
    var thread = new Thread(task, "Armature plug-in " + plugin.id());
    thread.setDaemon(true);
    thread.start();
    boolean interrupted = false;
    long deadline = System.nanoTime() + patience.toNanos();
    try {
      while (true) {
        try {
          return task.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
          interrupted = true; // the wait is short, and the caller then sees it
        }
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof PluginException named
          ? named
          : new PluginException(plugin.id(), plugin.provider(), e.getCause());
    } catch (TimeoutException e) {
      task.cancel(true);
      throw PluginException.hung(plugin.id(), plugin.provider(), patience);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
