package dev.armature.formats.mesh;

import static dev.armature.formats.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.formats.Fixtures;
import dev.armature.model.mesh.TriangleMesh;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StlTest {
  private static final float[] CORNERS = {0, 0, 0, 1.5f, 0, 0, 0, -2.5f, 1e-3f};
  private static final String TEXT =
      """
      solid one facet
        facet normal nan nan nan
          outer loop
            vertex 0 0 0
            vertex 1.5 0 0
            vertex 0 -2.5 1e-3
          endloop
        endfacet
      endsolid one facet
      """;

  @TempDir Path folder;

  private TriangleMesh read(byte[] bytes) throws IOException {
    return new StlReader().read(Files.write(folder.resolve("m.stl"), bytes));
  }

  private TriangleMesh read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  private static byte[] binary(String header, int count, float... corners) {
    var data = ByteBuffer.allocate(134).order(ByteOrder.LITTLE_ENDIAN);
    data.put(String.format(Locale.ROOT, "%-80s", header).getBytes(StandardCharsets.US_ASCII));
    data.putInt(count).position(96).asFloatBuffer().put(corners);
    return data.array();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "solid part", "solid a\nfacet normal 0 0 1"})
  void readsBinaryWhateverItsHeader(String header) throws IOException {
    byte[] bytes = binary(header, 1, CORNERS);
    assertArrayEquals(CORNERS, read(bytes).coordinates());
    assertArrayEquals(CORNERS, read(Arrays.copyOf(bytes, 140)).coordinates());
  }

  @Test
  void readsTextAsPeopleSaveIt() throws IOException {
    assertArrayEquals(CORNERS, read(TEXT).coordinates());
    assertEquals(400, read(TEXT.repeat(400)).size());
    String german =
        "\uFEFF" + TEXT.toUpperCase(Locale.ROOT).replace('.', ',').replace("\n", "\r\n");
    assertArrayEquals(CORNERS, read(german).coordinates());
    assertArrayEquals(CORNERS, read(german.getBytes(StandardCharsets.UTF_16LE)).coordinates());
    assertArrayEquals(CORNERS, read(TEXT.replace('-', '−').replace('\n', '\r')).coordinates());
  }

  @Test
  void aMeshCannotBeChanged() throws IOException {
    TriangleMesh mesh = read(TEXT);
    mesh.coordinates()[0] = 9;
    assertArrayEquals(CORNERS, mesh.coordinates());
  }

  @Test
  void refusesDamagedFiles() {
    assertRefused("bad-mesh", 5, "'1.5x'", () -> read(TEXT.replace("1.5", "1.5x")));
    assertRefused("bad-mesh", 5, "'1e99'", () -> read(TEXT.replace("1.5", "1e99")));
    assertRefused(
        "bad-mesh", 8, "It ends", () -> read(TEXT.substring(0, TEXT.indexOf("endsolid"))));
    assertRefused("bad-mesh", 1, "no triangles", () -> read("solid\nendsolid"));
    assertRefused(
        "bad-mesh", 1, "neither", () -> read("<?xml version='1.0'?><COLLADA/>".repeat(9)));
    assertRefused("bad-mesh", 1, "neither", () -> read(""));
    assertRefused("bad-mesh", 1, "neither", () -> read(binary("", -1, CORNERS)));
    assertRefused("bad-mesh", 1, "ends after 1", () -> read(binary("solid", 2, CORNERS)));
    assertRefused("bad-mesh", 1, "NaN", () -> read(binary("", 1, Float.NaN)));
  }

  @Test
  void readsAVendorsMesh() throws IOException {
    Path file = Fixtures.vendorFile("probot_description/meshes/PROBOT_Anno/link_6.STL");
    assertEquals((Files.size(file) - 84) / 50, new StlReader().read(file).size());
  }
}
