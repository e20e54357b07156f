package dev.armature.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.TimeUnit;

/** Loads jSerialComm's native code, and keeps it loaded at exit while links are open. */
final class SerialLibraryLoader {
  /** Time for a run to hold its arm and close its link. */
  private static final long EXIT_TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(5);

  private static final String TEMPORARY = "java.io.tmpdir";
  private static final Object LOCK = new Object();

  private static boolean loaded;
  private static int openLinks;

  private SerialLibraryLoader() {}

  /**
   * Call this before any use of {@link SerialPort}. Left alone, that class unpacks a world-writable
   * file into the shared temporary folder, and runs whatever it finds there the next time. So while
   * it initializes, its temporary folder is one that only this user can enter.
   */
  static synchronized void load() throws IOException {
    if (loaded) {
      return;
    }
    Path folder = privateFolder();
    String shared = System.getProperty(TEMPORARY);
    try (var lockFile =
        FileChannel.open(
            folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      lockFile.lock(); // another process may be halfway through unpacking
      System.setProperty("fazecast.jSerialComm.appid", "armature");
      System.setProperty(TEMPORARY, folder.toString());
      SerialPort.addShutdownHook(
          new Thread(SerialLibraryLoader::awaitLinks, "Armature serial exit"));
      loaded = true;
    } catch (LinkageError e) {
      throw new IOException(
          "The serial port library cannot be loaded from "
              + folder
              + ". Check that programs may run from that folder.",
          e);
    } finally {
      System.setProperty(TEMPORARY, shared);
    }
  }

  private static Path privateFolder() throws IOException {
    try {
      Path folder = Path.of(System.getProperty("user.home"), ".cache", "armature", "serial");
      if (folder.isAbsolute()) {
        Files.createDirectories(folder);
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
        return folder;
      }
    } catch (IOException noHome) {
      // The folder below is private too, though it serves only once.
    }
    return Files.createTempDirectory("armature-serial");
  }

  static void opened() {
    synchronized (LOCK) {
      openLinks++;
    }
  }

  static void closed() {
    synchronized (LOCK) {
      openLinks--;
      LOCK.notifyAll();
    }
  }

  private static void awaitLinks() {
    long deadline = System.nanoTime() + EXIT_TIMEOUT_NANOS;
    synchronized (LOCK) {
      try {
        while (openLinks > 0 && deadline - System.nanoTime() > 0) {
          TimeUnit.NANOSECONDS.timedWait(LOCK, deadline - System.nanoTime());
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
