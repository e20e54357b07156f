package dev.armature.launcher;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the user's folders by the conventions of each operating system, and lists their files. */
final class UserFolders {
  private static final String SYSTEM = System.getProperty("os.name");

  private UserFolders() {}

  /** The plug-ins that the user has installed. */
  static Path plugins() {
    Path given = environmentPath("ARMATURE_PLUGINS");
    return given != null
        ? given
        : platformFolder("APPDATA", "Library/Application Support", "XDG_DATA_HOME", ".local/share")
            .resolve("plugins");
  }

  /** The folder of caches, which may be deleted at any time. */
  static Path cache() {
    Path given = environmentPath("ARMATURE_CACHE");
    return given != null
        ? given
        : platformFolder("LOCALAPPDATA", "Library/Caches", "XDG_CACHE_HOME", ".cache");
  }

  /** A line for each file in a folder and in those below it, which changes when the file does. */
  static List<String> listFiles(File folder, int depth) {
    File[] files = folder.listFiles();
    List<String> lines = new ArrayList<>();
    if (files != null) {
      Arrays.sort(files);
      for (File file : files) {
        if (depth > 1 && file.isDirectory()) {
          lines.addAll(listFiles(file, depth - 1));
        } else {
          lines.add(file + " " + file.length() + " " + file.lastModified());
        }
      }
    }
    return lines;
  }

  private static Path platformFolder(String windows, String mac, String xdg, String otherwise) {
    boolean isMac = SYSTEM.startsWith("Mac");
    Path base = isMac ? null : environmentPath(SYSTEM.startsWith("Windows") ? windows : xdg);
    return (base != null ? base : home().resolve(isMac ? mac : otherwise)).resolve("armature");
  }

  /** Java takes user.home from the account, whatever HOME says. */
  static Path home() {
    Path given = SYSTEM.startsWith("Windows") ? null : environmentPath("HOME");
    return given != null ? given : Path.of(System.getProperty("user.home"));
  }

  private static @Nullable Path environmentPath(String name) {
    String value = System.getenv(name);
    return value == null || value.isEmpty() ? null : Path.of(value).toAbsolutePath();
  }
}
