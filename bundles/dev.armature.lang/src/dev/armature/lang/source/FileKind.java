package dev.armature.lang.source;

import dev.armature.base.DisplayFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The kinds of file that can describe an arm, told apart by how their names end. */
public enum FileKind {
  PROGRAM(".arm"),
  XMI(".xmi"),
  URDF(".urdf", ".xacro");

  private final List<String> endings;

  FileKind(String... endings) {
    this.endings = List.of(endings);
  }

  public static Optional<FileKind> of(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(kind -> kind.endings.stream().anyMatch(name::endsWith))
        .findFirst();
  }

  /** All the endings, as a phrase. */
  public static String endings() {
    return DisplayFormat.orList(
        Arrays.stream(values()).flatMap(kind -> kind.endings.stream()).toList());
  }
}
