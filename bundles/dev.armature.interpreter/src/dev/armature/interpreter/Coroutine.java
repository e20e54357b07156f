package dev.armature.interpreter;

import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Work that can pause in the middle and be taken up again. It has a thread for the sake of its
 * stack, but only ever runs while its owner waits, so the two share data freely and the order of
 * events never depends on the machine.
 */
final class Coroutine {
  private static final long STACK_BYTES = 16L << 20;

  private final Semaphore mayRun = new Semaphore(0);
  private final Semaphore hasPaused = new Semaphore(0);
  private final Thread thread;
  private @Nullable Throwable failure;
  private boolean done;
  private boolean abandoned;

  Coroutine(String name, Runnable work) {
    thread = new Thread(null, () -> runWork(work), name, STACK_BYTES);
    thread.setDaemon(true);
  }

  boolean isDone() {
    return done;
  }

  /** For the owner: runs the work until it pauses or ends, and throws whatever it throws. */
  void resume() {
    run();
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
  }

  /** For the work: returns when the owner resumes it. */
  void pause() {
    if (!abandoned) {
      hasPaused.release();
      mayRun.acquireUninterruptibly();
    }
    if (abandoned) {
      throw new TaskAbortedException();
    }
  }

  /** For the owner: unwinds the work if it has not ended, and returns when its thread is gone. */
  void close() {
    abandoned = true;
    if (!done && thread.isAlive()) {
      run();
    }
    await(thread::join);
  }

  private void run() {
    if (thread.getState() == Thread.State.NEW) {
      thread.start();
    } else {
      mayRun.release();
    }
    await(hasPaused::acquire);
  }

  private void runWork(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      failure = e;
    } finally {
      done = true;
      hasPaused.release();
    }
  }

  /** An interrupt of the owner is meant for whatever runs on its behalf, so both get it. */
  private void await(BlockingWait wait) {
    boolean interrupted = false;
    for (boolean over = false; !over; ) {
      try {
        wait.run();
        over = true;
      } catch (InterruptedException e) {
        interrupted = true;
        thread.interrupt();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @FunctionalInterface
  private interface BlockingWait {
    void run() throws InterruptedException;
  }
}
