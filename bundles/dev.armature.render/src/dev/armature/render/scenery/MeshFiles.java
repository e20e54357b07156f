package dev.armature.render.scenery;

import dev.armature.base.InputException;
import dev.armature.formats.mesh.Stl;
import dev.armature.kinematics.Vector3;
import dev.armature.render.raster.Mesh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Mesh files, ready to draw. The most recently used are kept until their files change. */
final class MeshFiles {
  /** About 40 MB. */
  private static final int MOST_TRIANGLES = 1_000_000;

  private static final int MOST_FILES = 256;
  private static final Map<Key, Optional<Mesh>> KEPT = new LinkedHashMap<>(16, 0.75f, true);

  private record Key(Path file, long size, FileTime modified, Vector3 scale) {}

  private MeshFiles() {}

  /** Nothing if it is not a readable STL file, of which the checker has warned. */
  static synchronized Optional<Mesh> read(String name, Vector3 scale) {
    Key key;
    try {
      Path file = Path.of(name).toAbsolutePath();
      var attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile() || !name.toLowerCase(Locale.ROOT).endsWith(".stl")) {
        return Optional.empty();
      }
      key = new Key(file, attributes.size(), attributes.lastModifiedTime(), scale);
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
    Optional<Mesh> mesh = KEPT.computeIfAbsent(key, MeshFiles::load);
    while (KEPT.size() > MOST_FILES || KEPT.size() > 1 && keptTriangles() > MOST_TRIANGLES) {
      KEPT.remove(KEPT.keySet().iterator().next());
    }
    return mesh;
  }

  private static long keptTriangles() {
    return KEPT.values().stream().flatMap(Optional::stream).mapToLong(Mesh::size).sum();
  }

  private static Optional<Mesh> load(Key key) {
    try {
      float[] corners = Stl.read(key.file).coordinates();
      double[] factors = {key.scale.x(), key.scale.y(), key.scale.z()};
      for (int i = 0; i < corners.length; i++) {
        corners[i] *= (float) factors[i % 3];
      }
      return Optional.of(Mesh.of(corners));
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
