package dev.armature.base;

import java.nio.file.Path;

/**
 * A position in a user's file.
 *
 * @param line counted from 1
 * @param column counted from 1
 * @param length how many characters to underline
 */
public record Location(Path file, int line, int column, int length) {
  /** The file as a whole. */
  public static Location of(Path file) {
    return new Location(file, 1, 1, 0);
  }

  /** The start of a line. */
  public static Location of(Path file, int line) {
    return new Location(file, line, 1, 0);
  }

  /** The file's path as a person would type it: relative to {@code folder} if it lies inside. */
  public String pathRelativeTo(Path folder) {
    return (file.startsWith(folder) && !file.equals(folder) ? folder.relativize(file) : file)
        .toString();
  }

  /** The file's name and the line, for use inside a message. */
  public String fileAndLine() {
    return file.getFileName() + ":" + line;
  }
}
