package dev.armature.formats.urdf;

import dev.armature.base.InputException;
import dev.armature.formats.Imported;
import dev.armature.formats.xml.XmlReader;
import java.nio.file.Path;

/** Reads and writes URDF. */
public final class Urdf {
  private Urdf() {}

  /**
   * Reads one chain of a URDF or xacro file. The path of a mesh that is found is absolute; one that
   * is not keeps its address, and they are all named in one warning.
   *
   * @throws InputException at the first thing wrong
   */
  public static Imported read(Path file, UrdfOptions options) {
    return new UrdfImport(XmlReader.read(file)).run(options);
  }
}
