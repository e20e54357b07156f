package dev.armature.sensor.json;

import dev.armature.runtime.sensor.SensorFault;
import dev.armature.serial.SerialLink;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Reads a serial port, which must be there at first and may then come and go. It never sends. */
final class SerialLineSource implements LineSource {
  private static final Duration WAIT = Duration.ofMillis(WAIT_MILLIS);
  private static final long RECONNECT_INTERVAL = TimeUnit.MILLISECONDS.toNanos(250);

  private final String path;
  private final int baud;
  private final LineReceiver receiver;
  private final byte[] buffer = new byte[1 << 16];
  private @Nullable SerialLink link;
  private LineSplitter splitter;

  SerialLineSource(String path, int baud, LineReceiver receiver) throws SensorFault {
    this.path = path;
    this.baud = baud;
    this.receiver = receiver;
    splitter = new LineSplitter(receiver);
    try {
      link = SerialLink.open(path, baud);
    } catch (IOException e) {
      throw new SensorFault(e.getMessage(), e);
    }
  }

  @Override
  public void receive() {
    try {
      if (link == null) {
        LockSupport.parkNanos(RECONNECT_INTERVAL);
        link = SerialLink.open(path, baud);
        splitter = new LineSplitter(receiver);
      }
      splitter.add(buffer, link.read(buffer, WAIT));
    } catch (InterruptedIOException e) {
      close();
    } catch (IOException e) {
      close();
      receiver.warn("The link to " + path + " is lost. Check its cable; it is tried again.");
    }
  }

  @Override
  public void close() {
    if (link != null) {
      link.close();
      link = null;
    }
  }
}
