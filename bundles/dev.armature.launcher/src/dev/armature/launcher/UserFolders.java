package dev.armature.launcher;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a user's own files are, by the custom of each system, and what a folder now holds. */
final class UserFolders {
  private static final String SYSTEM = System.getProperty("os.name");

  private UserFolders() {}

  /** The plug-ins that the user has installed. */
  static Path plugins() {
    Path given = variable("ARMATURE_PLUGINS");
    return given != null
        ? given
        : customary("APPDATA", "Library/Application Support", "XDG_DATA_HOME", ".local/share")
            .resolve("plugins");
  }

  /** What only saves time. */
  static Path cache() {
    Path given = variable("ARMATURE_CACHE");
    return given != null
        ? given
        : customary("LOCALAPPDATA", "Library/Caches", "XDG_CACHE_HOME", ".cache");
  }

  /** A line for each file in a folder and in those below it, which changes when the file does. */
  static List<String> contents(File folder, int depth) {
    File[] files = folder.listFiles();
    List<String> lines = new ArrayList<>();
    if (files != null) {
      Arrays.sort(files);
      for (File file : files) {
        if (depth > 1 && file.isDirectory()) {
          lines.addAll(contents(file, depth - 1));
        } else {
          lines.add(file + " " + file.length() + " " + file.lastModified());
        }
      }
    }
    return lines;
  }

  private static Path customary(String windows, String mac, String xdg, String otherwise) {
    boolean isMac = SYSTEM.startsWith("Mac");
    Path base = isMac ? null : variable(SYSTEM.startsWith("Windows") ? windows : xdg);
    return (base != null ? base : home().resolve(isMac ? mac : otherwise)).resolve("armature");
  }

  /** Java takes user.home from the account, whatever HOME says. */
  static Path home() {
    Path given = SYSTEM.startsWith("Windows") ? null : variable("HOME");
    return given != null ? given : Path.of(System.getProperty("user.home"));
  }

  private static @Nullable Path variable(String name) {
    String value = System.getenv(name);
    return value == null || value.isEmpty() ? null : Path.of(value).toAbsolutePath();
  }
}
