package dev.armature.formats.urdf;

import static dev.armature.formats.Fixtures.assertPose;
import static dev.armature.formats.Fixtures.chain;
import static dev.armature.formats.Fixtures.codes;
import static dev.armature.formats.Fixtures.forward;
import static dev.armature.formats.Fixtures.vendorFile;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.formats.ImportedArm;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import dev.armature.model.robot.Arm;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Real descriptions, against poses that another library computed. */
class VendorFilesTest {
  private record Source(String file, String base, String tip, int joints) {
    ImportedArm read() {
      return Urdf.read(vendorFile(file), UrdfOptions.NONE);
    }
  }

  private static List<String[]> rows(String table) throws IOException {
    return Files.readAllLines(vendorFile(table)).stream().skip(1).map(l -> l.split("\t")).toList();
  }

  private static List<Source> sources() throws IOException {
    List<Source> sources =
        rows("SOURCES.tsv").stream()
            .filter(row -> row[0].endsWith(".urdf"))
            .map(row -> new Source(row[0], row[5], row[6], Integer.parseInt(row[7])))
            .toList();
    assertFalse(sources.isEmpty());
    return sources;
  }

  private static double[] numbers(String list) {
    return Arrays.stream(list.split(",")).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void theEvidentChainIsTheVendors() throws IOException {
    for (Source source : sources()) {
      ImportedArm imported = source.read();
      Arm arm = imported.arm();
      String tip = arm.getJoints().get(arm.getJoints().size() - 1).getLink().getName();
      assertEquals(
          source, new Source(source.file(), arm.getBase().getName(), tip, chain(arm).size()));
      List<String> warnings = codes(imported.warnings());
      assertTrue(
          warnings.isEmpty() || warnings.equals(List.of("missing-mesh")),
          imported.warnings().toString());
    }
  }

  @Test
  void posesMatchTheReference() throws IOException {
    for (String[] row : rows("fk.tsv")) {
      double[] p = numbers(row[2]);
      double[] r = numbers(row[3]);
      var expected =
          new Pose(
              new Vector3(p[0], p[1], p[2]),
              new Rotation(r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8]));
      Arm arm = Urdf.read(vendorFile(row[0]), UrdfOptions.NONE).arm();
      assertPose(expected, forward(arm, numbers(row[1])), 1e-9);
    }
  }

  @Test
  void aReversedChainGivesTheInversePose() throws IOException {
    for (Source source : sources()) {
      var options = new UrdfOptions(source.tip(), source.base(), null);
      Arm reversed = Urdf.read(vendorFile(source.file()), options).arm();
      int n = source.joints();
      double[] q = IntStream.range(0, n).mapToDouble(i -> 0.3 * i - 0.7).toArray();
      double[] backward = IntStream.range(0, n).mapToDouble(i -> q[n - 1 - i]).toArray();
      assertPose(forward(source.read().arm(), q).inverse(), forward(reversed, backward), 1e-12);
    }
  }
}
