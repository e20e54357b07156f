package dev.armature.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Reads and writes an open serial port, 8N1. One thread may read while another writes, and any may
 * close. The messages of its exceptions are for the user.
 *
 * <p>jSerialComm rounds timeouts up to 100 ms, so a thread of the link's own does the waiting.
 */
public final class SerialLink implements AutoCloseable {
  /** A start bit, eight data bits and a stop bit. */
  public static final int BITS_PER_BYTE = 10;

  /** Of bytes that nobody reads, the newest this many are kept. */
  private static final int CAPACITY = 1 << 16;

  /** What a USB adapter may add to the time on the wire. */
  private static final long ADAPTER_DELAY = TimeUnit.MILLISECONDS.toNanos(20);

  private static final long DRAIN_TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final String path;
  private final int baud;
  private final SerialPort port;
  private final Thread reader;
  private final AtomicBoolean closed = new AtomicBoolean();

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition arrival = lock.newCondition();
  private final byte[] ring = new byte[CAPACITY];
  private long received;
  private long taken;

  private volatile boolean lost;
  private volatile long sentAt = System.nanoTime() - ADAPTER_DELAY;

  private SerialLink(String path, int baud, SerialPort port) {
    this.path = path;
    this.baud = baud;
    this.port = port;
    reader = new Thread(this::receive, "Armature serial " + path);
    reader.setDaemon(true);
    reader.setPriority(Thread.MAX_PRIORITY);
  }

  /** Opens a port for this link alone. */
  public static SerialLink open(String path, int baud) throws IOException {
    var link = new SerialLink(path, baud, PortOpener.open(path, baud));
    link.reader.start();
    return link;
  }

  public String path() {
    return path;
  }

  /** The nanoseconds that so many bytes take on the wire. */
  public long wireTime(int bytes) {
    return TimeUnit.SECONDS.toNanos((long) bytes * BITS_PER_BYTE) / baud;
  }

  /** Hands the bytes to the system in one piece, and does not wait for them to leave. */
  public void write(byte[] bytes) throws IOException {
    if (lost || closed.get() || port.writeBytes(bytes, bytes.length) != bytes.length) {
      lost = true;
      throw linkLost();
    }
    long now = System.nanoTime();
    sentAt = (sentAt - now > 0 ? sentAt : now) + wireTime(bytes.length);
  }

  /**
   * Takes what has arrived, and waits only if nothing has.
   *
   * @return the number of bytes; 0 if the time ran out
   * @throws IOException if the link is lost or closed and all its bytes have been read
   */
  public int read(byte[] into, Duration timeout) throws IOException {
    lock.lock();
    try {
      long left = timeout.toNanos();
      while (taken == received) {
        if (lost) {
          throw linkLost();
        }
        if (left <= 0) {
          return 0;
        }
        left = arrival.awaitNanos(left);
      }
      int count = (int) Math.min(into.length, received - taken);
      for (int i = 0; i < count; i++) {
        into[i] = ring[(int) (taken++ % CAPACITY)];
      }
      return count;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The wait for " + path + " was interrupted.");
    } finally {
      lock.unlock();
    }
  }

  private void receive() {
    byte[] chunk = new byte[4096];
    int count = 0;
    while (count >= 0 && !lost) {
      count = port.readBytes(chunk, chunk.length);
      lock.lock();
      try {
        for (int i = 0; i < count; i++) {
          ring[(int) (received++ % CAPACITY)] = chunk[i];
        }
        taken = Math.max(taken, received - CAPACITY);
        if (count < 0) {
          lost = true;
        }
        arrival.signalAll();
      } finally {
        lock.unlock();
      }
    }
  }

  private IOException linkLost() {
    return new IOException(
        closed.get()
            ? "The port " + path + " is closed."
            : "The link to "
                + path
                + " is lost: its cable is unplugged or its adapter has no"
                + " power. Check both, then connect again.");
  }

  /** Lets what was written leave first, since closing discards it. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    boolean interrupted = Thread.interrupted(); // a last command to hold must still get out
    try {
      drain();
    } catch (InterruptedException e) {
      interrupted = true;
    }
    lost = true;
    port.closePort();
    try {
      reader.join(TimeUnit.NANOSECONDS.toMillis(DRAIN_TIMEOUT_NANOS));
    } catch (InterruptedException e) {
      interrupted = true;
    }
    PortOpener.forget(port);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void drain() throws InterruptedException {
    long deadline = System.nanoTime() + DRAIN_TIMEOUT_NANOS;
    while (!lost
        && deadline - System.nanoTime() > 0
        && (sentAt + ADAPTER_DELAY - System.nanoTime() > 0 || port.bytesAwaitingWrite() > 0)) {
      Thread.sleep(2);
    }
  }
}
