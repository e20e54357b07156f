package dev.armature.render.scene;

import dev.armature.base.InputException;
import dev.armature.formats.mesh.MeshCache;
import dev.armature.formats.mesh.StlReader;
import dev.armature.kinematics.Vector3;
import dev.armature.render.raster.RenderMesh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import java.util.Optional;

/** Mesh files, ready to draw. The most recently used are kept until their files change. */
final class RenderMeshCache {
  /** About 40 MB. */
  private static final int MOST_TRIANGLES = 1_000_000;

  private static final MeshCache<Optional<RenderMesh>> KEPT =
      new MeshCache<>(mesh -> mesh.map(RenderMesh::size).orElse(0), MOST_TRIANGLES);

  private RenderMeshCache() {}

  /** Nothing if it is not a readable STL file, of which the checker has warned. */
  static synchronized Optional<RenderMesh> read(String name, Vector3 scale) {

    try {
      Path file = Path.of(name).toAbsolutePath();
      var attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile() || !name.toLowerCase(Locale.ROOT).endsWith(".stl")) {
        return Optional.empty();
      }
      return KEPT.get(file, attributes, scale, () -> load(file, scale));
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static Optional<RenderMesh> load(Path file, Vector3 scale) {
    try {
      float[] corners = StlReader.read(file).coordinates();
      double[] factors = {scale.x(), scale.y(), scale.z()};
      for (int i = 0; i < corners.length; i++) {
        corners[i] *= (float) factors[i % 3];
      }
      return Optional.of(RenderMesh.of(corners));
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
