package dev.armature.scene;

import dev.armature.base.Diagnostic;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.base.UserFiles;
import dev.armature.collision.ConvexHull;
import dev.armature.kinematics.Vector3;
import dev.armature.model.mesh.MeshCache;
import dev.armature.model.mesh.MeshFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** The hulls of mesh files. The most recently used are kept until their files change. */
final class MeshHullCache {
  private static final double MEGABYTE = 1 << 20;

  /** About 30 MB. */
  private static final int MAX_CORNERS = 400_000;

  private static final MeshCache<HullResult> CACHE =
      new MeshCache<>(HullResult::corners, MAX_CORNERS);

  /**
   * A hull, or why there is none.
   *
   * @param failure a few words
   * @param detail what the reader has to say, in sentences; may be empty
   */
  record HullResult(@Nullable ConvexHull hull, String failure, String detail, int corners) {
    static HullResult failed(String why) {
      return new HullResult(null, why, "", 0);
    }
  }

  private MeshHullCache() {}

  static HullResult of(Path file, Vector3 scale) {
    MeshFormat format = MeshFormat.of(file).orElse(null);
    if (format == null) {
      return HullResult.failed("not " + MeshFormat.describeAny());
    }

    try {
      var attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        return HullResult.failed(
            attributes.isDirectory() ? "it is a folder" : "not an ordinary file");
      }
      if (!Files.isReadable(file)) {
        return HullResult.failed("permission is denied");
      }
      return CACHE.get(file, scale, () -> read(format, file, scale, attributes.size()));
    } catch (IOException e) {
      return HullResult.failed(UserFiles.reason(e));
    }
  }

  private static HullResult read(MeshFormat format, Path file, Vector3 scale, long bytes) {
    double[] coordinates;
    try {
      coordinates = format.read(file.toAbsolutePath()).distinctVertices(scale);
    } catch (InputException e) {
      return failureOf(format, e.diagnostic(), bytes);
    }
    ConvexHull hull = ConvexHull.of(coordinates);
    return new HullResult(hull, "", "", hull.vertices().size());
  }

  private static HullResult failureOf(MeshFormat format, Diagnostic reason, long bytes) {
    int line = reason.location().line();
    String failure =
        switch (reason.code()) {
          case BAD_MESH ->
              "not a valid " + format.name() + " file" + (line > 1 ? ", at line " + line : "");
          case FILE_TOO_LARGE ->
              DisplayFormat.fixed(Math.ceil(10 * bytes / MEGABYTE) / 10, 1) + " MB";
          case TOO_MANY_TRIANGLES -> "too many triangles";
          default -> "it cannot be read";
        };
    return new HullResult(null, failure, reason.message(), 0);
  }
}
