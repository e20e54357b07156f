package dev.armature.ui.check;

import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;

/**
 * Shows a check in the status line and the Progress view once it has taken long, so that the user
 * can cancel it. Most are over before that, and show nothing.
 */
final class CheckProgressJob implements AutoCloseable {
  private static final long SHOW_AFTER_MILLIS = 1000;
  private static final long POLL_MILLIS = 50;

  private final CountDownLatch finished = new CountDownLatch(1);
  private final Job job;
  private volatile boolean cancelled;

  CheckProgressJob(Path file) {
    job = Job.create("Checking " + file.getFileName(), this::await);
    job.schedule(SHOW_AFTER_MILLIS);
  }

  boolean isCancelled() {
    return cancelled;
  }

  @Override
  public void close() {
    finished.countDown();
    job.cancel();
  }

  private void await(IProgressMonitor monitor) {
    monitor.beginTask("", IProgressMonitor.UNKNOWN);
    try {
      while (!cancelled && !finished.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        cancelled = monitor.isCanceled();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
