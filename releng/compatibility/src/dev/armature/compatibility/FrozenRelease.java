package dev.armature.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Where the release and the product under test are. Tests run in a copy of {@link #FOLDER}. */
final class FrozenRelease {
  static final Path FOLDER = Path.of(System.getProperty("armature.release"));
  static final Path PRODUCT = Path.of(System.getProperty("armature.home"));
  static final Path CHECKOUT = Path.of(System.getProperty("armature.root"));

  /** Whether the product is the release itself, whose results are to be written down. */
  static final boolean RECORDING = Boolean.getBoolean("armature.record");

  private FrozenRelease() {}

  /** The files in and below a folder whose names end so, in order. */
  static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
          .sorted()
          .toList();
    }
  }
}
