package dev.armature.driver.ros;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Hands messages to a thread that may block in sending them. Only the newest of each key waits, so
 * a slow peer gets fewer commands, not older ones.
 */
public final class SendQueue<T> {
  private final Map<String, T> waiting = new LinkedHashMap<>();
  private boolean busy;
  private long busySince;
  private boolean closed;

  /** Puts a message on the wire. */
  @FunctionalInterface
  public interface MessageSender<T> {
    void send(T message) throws IOException, InterruptedException;
  }

  public synchronized void post(String key, T message) {
    waiting.put(key, message);
    notifyAll();
  }

  /** Sends on the calling thread until this is closed, or the wire fails and so closes it. */
  public void drain(MessageSender<T> sender) throws IOException {
    try {
      while (true) {
        T next;
        synchronized (this) {
          busy = false;
          notifyAll();
          while (waiting.isEmpty() && !closed) {
            wait();
          }
          if (closed) {
            return;
          }
          var oldest = waiting.values().iterator();
          next = oldest.next();
          oldest.remove();
          busy = true;
          busySince = System.nanoTime();
        }
        sender.send(next);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      close();
    }
  }

  /** Whether one message has been on its way out for longer than this. */
  public synchronized boolean isStuck(Duration limit) {
    return busy && System.nanoTime() - busySince > limit.toNanos();
  }

  /**
   * Waits until all has been sent, and says whether it has.
   *
   * @param deadline on the clock of {@link System#nanoTime}
   */
  public synchronized boolean flush(long deadline) throws InterruptedException {
    while ((busy || !waiting.isEmpty()) && !closed && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return !busy && waiting.isEmpty();
  }

  public synchronized void close() {
    closed = true;
    notifyAll();
  }
}
