package dev.armature.formats.mesh;

import static dev.armature.model.mesh.TriangleMesh.NUMBERS_PER_TRIANGLE;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.UserFiles;
import dev.armature.model.mesh.MeshReader;
import dev.armature.model.mesh.TriangleMesh;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads STL files, binary or ASCII. Their normals are ignored: many writers leave them zero. */
public final class StlReader implements MeshReader {
  private static final int HEADER_BYTES = 84;
  private static final int NORMAL_BYTES = 12;
  private static final int TRIANGLE_BYTES = 50;
  private static final int PROBE_BYTES = 512;

  /** Binary headers may start with "solid" too, but a zero byte soon follows. */
  private static final Pattern TEXT_START =
      Pattern.compile("(?i)[\\s\\h\\x{FEFF}]*+solid[^\\x00]*");

  @Override
  public TriangleMesh read(Path file) {
    byte[] bytes = UserFiles.readBytes(file, MAX_MEGABYTES);
    ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long count =
        bytes.length < HEADER_BYTES ? -1 : Integer.toUnsignedLong(data.getInt(HEADER_BYTES - 4));
    Optional<Charset> text =
        bytes.length == HEADER_BYTES + count * TRIANGLE_BYTES ? Optional.empty() : charset(bytes);
    float[] coordinates =
        text.isPresent()
            ? new AsciiStlReader(file, bytes, text.get()).read()
            : binary(file, data, count);
    if (coordinates.length == 0) {
      throw damaged(file, 1, "It has no triangles.");
    }
    return new TriangleMesh(coordinates);
  }

  private static Optional<Charset> charset(byte[] bytes) {
    int length = Math.min(bytes.length, PROBE_BYTES);
    return List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
        .stream()
        .filter(charset -> TEXT_START.matcher(new String(bytes, 0, length, charset)).matches())
        .findFirst();
  }

  private static float[] binary(Path file, ByteBuffer data, long count) {
    long available = (data.limit() - HEADER_BYTES) / TRIANGLE_BYTES;
    if (count < 0 || count > available) {
      throw damaged(
          file,
          1,
          count < 0 || count > MAX_TRIANGLES
              ? "It is neither ASCII nor binary STL."
              : "It announces "
                  + DisplayFormat.pluralize(count, "triangle")
                  + " but ends after "
                  + available
                  + ".");
    }
    if (count > MAX_TRIANGLES) {
      throw new InputException(
          DiagnosticCode.TOO_MANY_TRIANGLES,
          "%s has %s triangles; the limit is %s. Simplify the mesh."
              .formatted(file.getFileName(), count, MAX_TRIANGLES),
          Location.of(file));
    }
    float[] coordinates = new float[(int) count * NUMBERS_PER_TRIANGLE];
    for (int i = 0; i < coordinates.length; i++) {
      int triangle = i / NUMBERS_PER_TRIANGLE;
      int corners = HEADER_BYTES + triangle * TRIANGLE_BYTES + NORMAL_BYTES;
      coordinates[i] = data.getFloat(corners + i % NUMBERS_PER_TRIANGLE * Float.BYTES);
      if (!Float.isFinite(coordinates[i])) {
        throw damaged(
            file, 1, "Triangle " + (triangle + 1) + " has a corner at " + coordinates[i] + ".");
      }
    }
    return coordinates;
  }

  static InputException damaged(Path file, int line, String reason) {
    return MeshBuilder.damaged(file, "STL", line, reason);
  }
}
