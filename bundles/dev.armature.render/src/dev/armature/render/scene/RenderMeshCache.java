package dev.armature.render.scene;

import dev.armature.base.InputException;
import dev.armature.kinematics.Vector3;
import dev.armature.model.mesh.MeshCache;
import dev.armature.model.mesh.MeshFormat;
import dev.armature.render.raster.RenderMesh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;

/** Mesh files, ready to draw. The most recently used are kept until their files change. */
final class RenderMeshCache {
  /** About 40 MB. */
  private static final int MAX_TRIANGLES = 1_000_000;

  private static final MeshCache<Optional<RenderMesh>> CACHE =
      new MeshCache<>(mesh -> mesh.map(RenderMesh::size).orElse(0), MAX_TRIANGLES);

  private RenderMeshCache() {}

  /** Empty if the file cannot be read as a mesh, of which the checker has warned. */
  static synchronized Optional<RenderMesh> read(String name, Vector3 scale) {

    try {
      Path file = Path.of(name).toAbsolutePath();
      var attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        return Optional.empty();
      }
      return CACHE.get(file, attributes, scale, () -> load(file, scale));
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static Optional<RenderMesh> load(Path file, Vector3 scale) {
    try {
      return MeshFormat.of(file).map(format -> scaled(format.read(file).coordinates(), scale));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private static RenderMesh scaled(float[] corners, Vector3 scale) {
    double[] factors = {scale.x(), scale.y(), scale.z()};
    for (int i = 0; i < corners.length; i++) {
      corners[i] *= (float) factors[i % 3];
    }
    return RenderMesh.of(corners);
  }
}
