package dev.armature.plugins;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes jars and archives. An entry's bytes are the characters of a string. */
final class Jars {
  private Jars() {}

  static Path zip(Path file, Map<String, String> entries) throws IOException {
    Files.createDirectories(file.getParent());
    try (var out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (var entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue().getBytes(ISO_8859_1));
      }
    }
    return file;
  }

  static Path bundle(Path file, String name, String headers, Map<String, String> entries)
      throws IOException {
    Map<String, String> all = new HashMap<>(entries);
    all.put(
        "META-INF/MANIFEST.MF",
        "Bundle-ManifestVersion: 2\nBundle-SymbolicName: " + name + "\n" + headers + "\n");
    return zip(file, all);
  }

  /** A plugin.xml with one solver, and the head of its class for a release of Java. */
  static Map<String, String> solver(String id, int release) {
    return Map.of(
        "plugin.xml",
        "<plugin><extension point='dev.armature.kinematics.solvers'><solver id='"
            + id
            + "' class='a.B'/></extension></plugin>",
        "a/B.class",
        "\u00ca\u00fe\u00ba\u00be\0\0\0" + (char) (44 + release));
  }

  static String bytes(Path file) throws IOException {
    return Files.readString(file, ISO_8859_1);
  }
}
