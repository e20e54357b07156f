package dev.armature.formats.urdf;

import dev.armature.formats.Fixtures;
import dev.armature.formats.ImportedArm;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;

/** Small URDF files, in which the first line that a test gives is line 2. */
final class Robots {
  static final String LIMIT = "<limit lower='-2' upper='2' velocity='1' effort='1'/>";

  private Robots() {}

  static Path file(Path folder, String... lines) {
    return Fixtures.write(
        folder.resolve("r.urdf"), "<robot name='r'>\n" + String.join("\n", lines) + "\n</robot>");
  }

  static ImportedArm read(Path folder, String... lines) {
    return Urdf.read(file(folder, lines), UrdfOptions.NONE);
  }

  static String links(String names) {
    return names.replaceAll("\\S+", "<link name='$0'/>");
  }

  static String joint(String name, String type, String parent, String child, String content) {
    return "<joint name='%s' type='%s'><parent link='%s'/><child link='%s'/>%s</joint>"
        .formatted(name, type, parent, child, content);
  }

  /** A tree from paths such as "a>b=c", in which '>' turns and '=' is fixed. */
  static String tree(String paths) {
    Set<String> elements = new LinkedHashSet<>();
    for (String path : paths.split(" ")) {
      String[] names = path.split("[>=]");
      String kinds = path.replaceAll("[^>=]", "");
      for (int i = 0; i < names.length; i++) {
        elements.add(links(names[i]));
        if (i > 0) {
          String type = kinds.charAt(i - 1) == '>' ? "continuous" : "fixed";
          elements.add(joint("to_" + names[i], type, names[i - 1], names[i], ""));
        }
      }
    }
    return String.join("", elements);
  }
}
