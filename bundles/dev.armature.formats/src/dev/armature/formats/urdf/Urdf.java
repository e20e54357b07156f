package dev.armature.formats.urdf;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.formats.ImportedArm;
import dev.armature.formats.mjcf.Mjcf;
import dev.armature.formats.xacro.XacroExpander;
import dev.armature.formats.xml.XmlElement;
import dev.armature.formats.xml.XmlReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads URDF and xacro files, and MJCF files by way of URDF. */
public final class Urdf {
  private Urdf() {}

  /**
   * Reads one chain of a URDF or xacro file. The path of a mesh that is found is absolute; one that
   * is not keeps its address, and they are all named in one warning.
   *
   * @throws InputException at the first error
   */
  public static ImportedArm read(Path file, UrdfOptions options) {
    return read(file, options, Map.of());
  }

  /** The same, with values for xacro's {@code $(arg …)}. */
  public static ImportedArm read(Path file, UrdfOptions options, Map<String, String> arguments) {
    XmlElement root = XmlReader.read(file);
    if (root.is("mujoco")) {
      return readMjcf(root, options);
    }
    return new UrdfArmBuilder(
            XacroExpander.isUsedBy(root) ? XacroExpander.expand(root, arguments) : root)
        .build(options);
  }

  private static ImportedArm readMjcf(XmlElement mujoco, UrdfOptions options) {
    List<Diagnostic> warnings = new ArrayList<>();
    XmlElement robot = Mjcf.toUrdf(mujoco, options.base(), options.tip(), warnings::add);
    ImportedArm imported = new UrdfArmBuilder(robot).build(options);
    warnings.addAll(imported.warnings());
    return new ImportedArm(imported.arm(), warnings);
  }
}
