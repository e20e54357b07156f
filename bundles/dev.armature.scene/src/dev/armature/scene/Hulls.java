package dev.armature.scene;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Show;
import dev.armature.base.UserFiles;
import dev.armature.collision.Hull;
import dev.armature.formats.mesh.MeshCache;
import dev.armature.formats.mesh.Stl;
import dev.armature.kinematics.Vector3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The hulls of mesh files. The most recently used are kept until their files change. */
final class Hulls {
  private static final double MEGABYTE = 1 << 20;

  /** About 30 MB. */
  private static final int MAX_CORNERS = 400_000;

  private static final MeshCache<Result> KEPT = new MeshCache<>(Result::corners, MAX_CORNERS);

  /**
   * A hull, or why there is none.
   *
   * @param failure a few words
   * @param detail what the reader has to say, in sentences; may be empty
   */
  record Result(@Nullable Hull hull, String failure, String detail, int corners) {
    static Result failed(String why) {
      return new Result(null, why, "", 0);
    }
  }

  private Hulls() {}

  static Result of(Path file, Vector3 scale) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".stl")) {
      return Result.failed("not an STL file");
    }

    try {
      var attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        return Result.failed(attributes.isDirectory() ? "it is a folder" : "not an ordinary file");
      }
      if (!Files.isReadable(file)) {
        return Result.failed("permission is denied");
      }
      return KEPT.get(file, attributes, scale, () -> read(file, scale, attributes.size()));
    } catch (IOException e) {
      return Result.failed(UserFiles.reason(e));
    }
  }

  private static Result read(Path file, Vector3 scale, long bytes) {
    double[] coordinates;
    try {
      coordinates = Stl.read(file.toAbsolutePath()).distinctCorners(scale);
    } catch (InputException e) {
      return refused(e.diagnostic(), bytes);
    }
    Hull hull = Hull.of(coordinates);
    return new Result(hull, "", "", hull.corners().size());
  }

  private static Result refused(Diagnostic reason, long bytes) {
    int line = reason.location().line();
    String failure =
        switch (reason.code()) {
          case "bad-mesh" -> "not a valid STL file" + (line > 1 ? ", at line " + line : "");
          case "file-too-large" -> Show.fixed(Math.ceil(10 * bytes / MEGABYTE) / 10, 1) + " MB";
          case "too-many-triangles" -> "too many triangles";
          default -> "it cannot be read";
        };
    return new Result(null, failure, reason.message(), 0);
  }
}
