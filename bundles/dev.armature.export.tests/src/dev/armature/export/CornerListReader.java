package dev.armature.export;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.UserFiles;
import dev.armature.model.mesh.MeshReader;
import dev.armature.model.mesh.TriangleMesh;
import java.nio.file.Path;

/** Reads a made-up mesh format: nine numbers for each triangle, and nothing else. */
public final class CornerListReader implements MeshReader {
  @Override
  public TriangleMesh read(Path file) {
    String[] words = UserFiles.readText(file, MAX_MEGABYTES).content().strip().split("\\s+");
    if (words.length % TriangleMesh.NUMBERS_PER_TRIANGLE != 0) {
      throw new InputException(
          DiagnosticCode.BAD_MESH, "A triangle is cut short.", Location.of(file));
    }
    float[] coordinates = new float[words.length];
    for (int i = 0; i < words.length; i++) {
      coordinates[i] = Float.parseFloat(words[i]);
    }
    return new TriangleMesh(coordinates);
  }
}
