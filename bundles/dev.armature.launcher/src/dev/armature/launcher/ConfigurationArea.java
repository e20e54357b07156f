package dev.armature.launcher;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A folder for Equinox's caches that one process has to itself. So the installation may be
 * read-only, and any number of commands may run at once.
 */
final class ConfigurationArea {
  private static final int MAX_PER_KIND = 16;
  private static final String STAMP = "armature.stamp";

  private final Path folder;
  private final byte[] stamp;

  /** Null for a folder that is used once. */
  private final @Nullable FileChannel lock;

  private ConfigurationArea(Path folder, byte[] stamp, @Nullable FileChannel lock) {
    this.folder = folder;
    this.stamp = stamp;
    this.lock = lock;
  }

  /**
   * Locks the first free area of a kind, or else makes a temporary one.
   *
   * @param stamp all that the caches depend on; an area that was released with another stamp is
   *     emptied
   */
  static ConfigurationArea reserve(Path cache, String kind, String stamp) throws IOException {
    byte[] bytes = stamp.getBytes(StandardCharsets.UTF_8);
    // Equinox would read these as parts of a URL, and write to some other folder.
    if (cache.toString().matches("(?s).*[#?%].*")) {
      return temporary(bytes);
    }
    try {
      Files.createDirectories(cache);
      for (int i = 1; i <= MAX_PER_KIND; i++) {
        Path folder = cache.resolve(kind + "-" + i);
        FileChannel lock = FileChannel.open(Path.of(folder + ".lock"), CREATE, WRITE);
        if (tryLock(lock)) {
          return new ConfigurationArea(folder, bytes, lock).clearedIfStale();
        }
        lock.close();
      }
    } catch (IOException unwritable) {
      return temporary(bytes);
    }
    return temporary(bytes);
  }

  private static boolean tryLock(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  private static ConfigurationArea temporary(byte[] stamp) throws IOException {
    Path folder = Files.createTempDirectory("armature");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> deleteAtExit(folder)));
    return new ConfigurationArea(folder, stamp, null);
  }

  /** The deletion follows all shutdown hooks, of which one may still be stopping an arm. */
  private static void deleteAtExit(Path folder) {
    folder.toFile().deleteOnExit();
    for (File file : children(folder.toFile())) {
      deleteAtExit(file.toPath());
    }
  }

  private ConfigurationArea clearedIfStale() throws IOException {
    if (!isStamped()) {
      delete(folder.toFile());
      Files.createDirectories(folder);
    }
    return this;
  }

  private boolean isStamped() throws IOException {
    Path file = folder.resolve(STAMP);
    return Files.exists(file) && Arrays.equals(Files.readAllBytes(file), stamp);
  }

  private static void delete(File file) throws IOException {
    for (File child : children(file)) {
      delete(child);
    }
    Files.deleteIfExists(file.toPath());
  }

  private static File[] children(File folder) {
    File[] files = Files.isSymbolicLink(folder.toPath()) ? null : folder.listFiles();
    return files == null ? new File[0] : files;
  }

  Path folder() {
    return folder;
  }

  /**
   * Releases the area for another process.
   *
   * @param cachesValid whether its caches are complete, and still match its stamp
   */
  void release(boolean cachesValid) {
    try (FileChannel held = lock) {
      if (!cachesValid) {
        Files.deleteIfExists(folder.resolve(STAMP));
      } else if (held != null && !isStamped()) {
        Files.write(folder.resolve(STAMP), stamp);
      }
    } catch (IOException diskFull) {
      folder.resolve(STAMP).toFile().delete(); // the next start then fills it anew
    }
  }
}
