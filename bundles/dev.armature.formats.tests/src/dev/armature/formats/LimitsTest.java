package dev.armature.formats;

import static dev.armature.formats.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.armature.formats.urdf.Urdf;
import dev.armature.formats.urdf.UrdfOptions;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits are where docs/limits.md says: a file at one is read, and one step more is not. */
class LimitsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "joints, 100, too-many-joints",
    "links, 5000, too-complex",
    "levels, 100, too-complex",
    "includes, 250, too-complex",
    "yaml levels, 50, too-complex"
  })
  void aFileAtALimitIsReadAndOneBeyondIsRefused(String what, int limit, String code) {
    assertDoesNotThrow(() -> read(what, limit));
    assertRefused(code, 1, String.valueOf(limit), () -> read(what, limit + 1));
  }

  private void read(String what, int size) {
    var text = new StringBuilder("<robot name='r'><link name='l0'/>" + joint(1, 0));
    String yaml = "{joint_limits: {j1: {max_velocity: 1}}, a: ";
    int tip = what.equals("joints") ? size : 1;
    for (int i = 2; i <= size; i++) {
      switch (what) {
        case "joints" -> text.append(joint(i, i - 1));
        case "links" -> text.append(i < size ? joint(i, 0) : "");
        case "levels" -> text.append("<a>");
        case "includes" ->
            Fixtures.write(folder.resolve("i" + (i - 1)), "<a>" + include(i) + "</a>");
        default -> yaml += "[";
      }
    }
    if (what.equals("includes")) {
      Fixtures.write(folder.resolve("i" + size), "<a/>");
      text.append(include(1));
    }
    text.append("</a>".repeat(what.equals("levels") ? size - 1 : 0));
    yaml += "1" + "]".repeat(what.equals("yaml levels") ? size - 1 : 0) + "}";
    Urdf.read(
        Fixtures.write(folder.resolve("r.urdf"), text + "</robot>"),
        new UrdfOptions("l0", "l" + tip, Fixtures.write(folder.resolve("l.yaml"), yaml)));
  }

  private static String include(int number) {
    return "<xacro:include filename='i" + number + "'/>";
  }

  private static String joint(int number, int parent) {
    return ("<link name='l" + number + "'/><joint name='j" + number + "' type='continuous'>")
        + ("<parent link='l" + parent + "'/><child link='l" + number + "'/></joint>");
  }
}
