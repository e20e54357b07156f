package dev.armature.plugins;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The files of the user's plug-ins. An entry of the folder is a jar, or a folder of jars that came
 * in one archive and are removed together. Names that begin with a dot are ignored.
 */
record PluginFolder(Path path) {
  private static final long MAX_UNPACKED_BYTES = 2L << 30;

  static boolean isArchive(Path file) {
    return endsWith(file, ".zip");
  }

  private static boolean endsWith(Path file, String ending) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /** Every jar, and every archive that someone has put here without unpacking it. */
  List<Path> jars() {
    List<Path> jars = new ArrayList<>();
    for (Path entry : list(path)) {
      jars.addAll(isArchive(entry) ? List.of(entry) : jarsOf(entry));
    }
    return jars;
  }

  static List<Path> jarsOf(Path entry) {
    return (Files.isDirectory(entry) ? list(entry).stream() : Stream.of(entry))
        .filter(file -> endsWith(file, ".jar"))
        .toList();
  }

  private static List<Path> list(Path folder) {
    File[] files = folder.toFile().listFiles(file -> !file.getName().startsWith("."));
    return files == null ? List.of() : Stream.of(files).map(File::toPath).sorted().toList();
  }

  /** The entry that is or holds a jar. */
  Path entryOf(Path jar) {
    return path.resolve(path.relativize(jar).getName(0));
  }

  /** A new hidden folder here, from which a move is atomic. */
  Path newStagingFolder() throws IOException {
    return Files.createTempDirectory(Files.createDirectories(path), ".installing");
  }

  /**
   * Copies an archive's files into one flat folder, so that none can land elsewhere. {@code
   * checkCancelled} is run often, and may throw.
   */
  static void unpack(Path archive, Path folder, Runnable checkCancelled) throws IOException {
    Files.createDirectories(folder);
    long byteLimit = MAX_UNPACKED_BYTES;
    try (var zip = new ZipFile(archive.toFile())) {
      for (ZipEntry entry : zip.stream().filter(e -> !e.isDirectory()).toList()) {
        String name = entry.getName().replaceFirst("(?s).*[/\\\\:]", "");
        if (!name.isEmpty() && !name.startsWith(".")) {
          byteLimit =
              copy(zip.getInputStream(entry), folder.resolve(name), byteLimit, checkCancelled);
        }
      }
    }
  }

  private static long copy(InputStream in, Path target, long byteLimit, Runnable checkCancelled)
      throws IOException {
    long left = byteLimit;
    byte[] chunk = new byte[1 << 16];
    try (OutputStream out = Files.newOutputStream(target)) {
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        checkCancelled.run();
        left -= count;
        if (left < 0) {
          throw new IOException("it unpacks to more than 2 GB");
        }
        out.write(chunk, 0, count);
      }
    }
    return left;
  }

  /** Puts a staged entry in its place. A folder that was there is left in the staging folder. */
  static void replace(Path staged, Path entry) throws IOException {
    if (Files.isDirectory(entry)) {
      Files.move(entry, staged.resolveSibling(".replaced"));
    }
    Files.move(staged, entry, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Of a link, only the link is deleted. */
  static void delete(Path entry) throws IOException {
    try (Stream<Path> all = Files.walk(entry)) {
      for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
