package dev.armature.lang.source;

import dev.armature.base.DisplayFormat;
import dev.armature.formats.mjcf.Mjcf;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of file that can describe an arm, told apart by how their names end. */
public enum FileKind {
  PROGRAM(".arm"),
  XMI(".xmi"),
  /** What the URDF importer reads, which includes MJCF. */
  URDF(".urdf", ".xacro", ".mjcf");

  private final List<String> endings;

  FileKind(String... endings) {
    this.endings = List.of(endings);
  }

  /**
   * An {@code .xml} file is opened to see whether it is MJCF. One that does not exist counts as
   * MJCF, so that it is reported as missing.
   */
  public static Optional<FileKind> of(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (name.endsWith(".xml") && (Files.notExists(file) || Mjcf.isMjcf(file))) {
      return Optional.of(URDF);
    }
    return Arrays.stream(values())
        .filter(kind -> kind.endings.stream().anyMatch(name::endsWith))
        .findFirst();
  }

  /** All the endings, as a phrase. */
  public static String endings() {
    return DisplayFormat.orList(
        Stream.concat(
                Arrays.stream(values()).flatMap(kind -> kind.endings.stream()),
                Stream.of("MJCF .xml"))
            .toList());
  }
}
