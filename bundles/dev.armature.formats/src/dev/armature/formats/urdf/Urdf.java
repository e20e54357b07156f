package dev.armature.formats.urdf;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.formats.ImportedArm;
import dev.armature.formats.ResourceResolver;
import dev.armature.formats.mjcf.Mjcf;
import dev.armature.formats.xacro.XacroArguments;
import dev.armature.formats.xacro.XacroExpander;
import dev.armature.formats.xacro.XacroExpander.XacroExpansion;
import dev.armature.formats.xml.XmlElement;
import dev.armature.formats.xml.XmlReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads URDF and xacro files, and MJCF files by way of URDF. */
public final class Urdf {
  private Urdf() {}

  /**
   * The xacro arguments that a file itself names, each with its default, which may be empty.
   *
   * @throws InputException if it is not XML
   */
  public static Map<String, String> arguments(Path file) {
    return XacroArguments.namedIn(XmlReader.read(file));
  }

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
    var resolver = new ResourceResolver(file, options.packages());
    var values = new XacroArguments(arguments);
    XacroExpansion expansion =
        XacroExpander.isUsedBy(root)
            ? XacroExpander.expand(root, values, resolver)
            : new XacroExpansion(root, List.of());
    List<Diagnostic> warnings = new ArrayList<>(expansion.warnings());
    XmlElement robot =
        root.is("mujoco")
            ? Mjcf.toUrdf(expansion.root(), options.base(), options.tip(), warnings::add)
            : expansion.root();
    ImportedArm imported = new UrdfArmBuilder(robot, resolver).build(options);
    return new ImportedArm(
        imported.arm(),
        Stream.of(values.unused(Location.of(file)), warnings, imported.warnings())
            .flatMap(List::stream)
            .toList());
  }
}
