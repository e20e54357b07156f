package dev.armature.driver.tests;

import dev.armature.serial.SerialLink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;

/** A process that, like a run, still uses its link for a while after it is told to end. */
public final class ShutdownWriter {
  private ShutdownWriter() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    SerialLink link = SerialLink.open(arguments[0], 9600);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> finish(link)));
    link.write(new byte[] {1});
    Thread.currentThread().join();
  }

  /** The read times out, which gives the library's own hook time to do its worst. */
  private static void finish(SerialLink link) {
    try (link) {
      link.read(new byte[1], Duration.ofMillis(300));
      link.write(new byte[] {2});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
