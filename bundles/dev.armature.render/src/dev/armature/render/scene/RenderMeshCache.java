package dev.armature.render.scene;

import dev.armature.base.InputException;
import dev.armature.kinematics.Vector3;
import dev.armature.model.mesh.MeshCache;
import dev.armature.model.mesh.MeshFormat;
import dev.armature.model.mesh.TriangleMesh;
import dev.armature.render.raster.RenderMesh;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Mesh files, ready to draw. The most recently used are kept until their files change. */
final class RenderMeshCache {
  /** About 40 MB. */
  private static final int MAX_TRIANGLES = 1_000_000;

  /** Each colour is drawn as a mesh of its own, so a file with more has its colours rounded. */
  private static final int MAX_COLOURS = 128;

  /** The triangles of one colour, which may be {@link TriangleMesh#NO_COLOUR}. */
  record ColouredMesh(RenderMesh mesh, int colour) {}

  /** A file's meshes or, if it has none, the sentences that say why. */
  record LoadedMesh(List<ColouredMesh> parts, String failure) {
    private long size() {
      return parts.stream().mapToLong(part -> part.mesh.size()).sum();
    }
  }

  private static final MeshCache<LoadedMesh> CACHE =
      new MeshCache<>(LoadedMesh::size, MAX_TRIANGLES);

  private static volatile String progress = "";

  private RenderMeshCache() {}

  /** Says which file is being read; empty if none is. */
  static String progress() {
    return progress;
  }

  static synchronized LoadedMesh read(String name, Vector3 scale) {
    String shortName = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    try {
      Path file = Path.of(name).toAbsolutePath();
      MeshFormat format = MeshFormat.of(file).orElse(null);
      if (format == null) {
        return new LoadedMesh(List.of(), shortName + " is not " + MeshFormat.describeAny() + ".");
      }
      if (Files.isRegularFile(file)) {
        progress = "Reading the mesh " + shortName + "…";
        return CACHE.get(file, scale, () -> load(format, file, scale));
      }
      return new LoadedMesh(List.of(), "Cannot find the mesh " + shortName + ".");
    } catch (InvalidPathException e) {
      return new LoadedMesh(List.of(), "Cannot find the mesh " + shortName + ".");
    } finally {
      progress = "";
    }
  }

  private static LoadedMesh load(MeshFormat format, Path file, Vector3 scale) {
    TriangleMesh mesh;
    try {
      mesh = format.read(file);
    } catch (InputException e) {
      return new LoadedMesh(List.of(), e.diagnostic().message());
    }
    RenderMesh whole = scaled(mesh.coordinates(), scale);
    int[] colours = IntStream.range(0, mesh.size()).map(mesh::colour).toArray();
    if (Arrays.stream(colours).distinct().limit(MAX_COLOURS + 1).count() > MAX_COLOURS) {
      Arrays.setAll(colours, i -> rounded(colours[i]));
    }
    List<ColouredMesh> parts =
        Arrays.stream(colours)
            .distinct()
            .mapToObj(
                colour -> {
                  int[] own =
                      IntStream.range(0, colours.length)
                          .filter(i -> colours[i] == colour)
                          .toArray();
                  return new ColouredMesh(
                      own.length == colours.length ? whole : whole.subset(own), colour);
                })
            .toList();
    return new LoadedMesh(parts, "");
  }

  /** The nearest of the 216 colours whose channels are multiples of 51. */
  private static int rounded(int colour) {
    return colour == TriangleMesh.NO_COLOUR
        ? colour
        : IntStream.of(0, 8, 16)
            .map(shift -> ((colour >> shift & 0xFF) + 25) / 51 * 51 << shift)
            .sum();
  }

  private static RenderMesh scaled(float[] corners, Vector3 scale) {
    double[] factors = {scale.x(), scale.y(), scale.z()};
    for (int i = 0; i < corners.length; i++) {
      corners[i] *= (float) factors[i % 3];
    }
    return RenderMesh.of(corners);
  }
}
