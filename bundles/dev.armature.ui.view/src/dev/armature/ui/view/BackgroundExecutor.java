package dev.armature.ui.view;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.core.runtime.jobs.Job;

/** Does work off the UI thread, one piece at a time and in order. Failures go to the error log. */
final class BackgroundExecutor implements Executor {
  private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();
  private final Job job;

  BackgroundExecutor(String name) {
    job = Job.createSystem(name, this::drain);
    job.setPriority(Job.INTERACTIVE);
  }

  @Override
  public void execute(Runnable work) {
    waiting.add(work);
    job.schedule();
  }

  private void drain(IProgressMonitor monitor) {
    for (Runnable work = waiting.poll(); work != null; work = waiting.poll()) {
      SafeRunner.run(work::run);
    }
  }
}
