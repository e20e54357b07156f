package dev.armature.export;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.armature.base.Location;
import dev.armature.export.urdf.UrdfExporter;
import dev.armature.formats.ImportedArm;
import dev.armature.formats.urdf.Urdf;
import dev.armature.formats.urdf.UrdfOptions;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.Mesh;
import dev.armature.model.robot.RobotFactory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UrdfExportTest {
  @TempDir Path folder;

  private Path export(Arm arm) {
    Path file = folder.resolve("out.urdf");
    new UrdfExporter().write(arm, Location.of(file), file);
    return file;
  }

  private Arm roundTrip(Arm arm) {
    return Urdf.read(export(arm), UrdfOptions.NONE).arm();
  }

  private static Arm hostile() {
    Arm arm = SampleArms.complete();
    arm.setName("<a b=\"c\">&amp; ${x} $(find y) ]]>");
    List<Joint> joints = arm.getJoints();
    joints.get(0).setName("蓝铃\t'\n😀");
    joints.get(1).setName("a\u0001");
    joints.get(2).setName("a_");
    joints.get(0).getLink().setName("flange");
    arm.getBase().setName("flange");
    return arm;
  }

  @Test
  void randomArmsComeBackTheSame() {
    var random = new Random(7);
    for (int i = 0; i < 30; i++) {
      Arm arm = SampleArms.random(random);
      ImportedArm back = Urdf.read(export(arm), UrdfOptions.NONE);
      assertSameKinematics(arm, back.arm());
      assertEquals(chain(arm).joints(), chain(back.arm()).joints());
      assertEquals(List.of(), back.warnings());
    }
  }

  @Test
  void theToolShapesAndContactsComeBack() {
    Arm arm = SampleArms.complete();
    Arm back = roundTrip(arm);
    assertSameKinematics(arm, back);
    assertEquals(chain(arm).joints(), chain(back).joints());
    assertTrue(EcoreUtil.equals(arm.getTool(), back.getTool()));
    assertTrue(EcoreUtil.equals(arm.getBase(), back.getBase()));
    assertTrue(
        EcoreUtil.equals(arm.getJoints().get(0).getLink(), back.getJoints().get(0).getLink()));
    assertTrue(EcoreUtil.equals(arm.getContacts().get(0), back.getContacts().get(0)));
    assertEquals(arm.getRadius(), back.getRadius());
  }

  @Test
  void namesStayText() {
    Arm arm = hostile();
    Arm back = roundTrip(arm);
    assertSameKinematics(arm, back);
    assertEquals(arm.getName(), back.getName());
    assertEquals(
        List.of("蓝铃\t'\n😀", "a__2", "a_"),
        back.getJoints().stream().limit(3).map(Joint::getName).toList());
  }

  @Test
  void meshPathsAreRelative() throws IOException {
    Arm arm = SampleArms.complete();
    Mesh mesh = RobotFactory.eINSTANCE.createMesh();
    mesh.setFile(
        Files.createFile(Files.createDirectory(folder.resolve("meshes")).resolve("a b.stl"))
            .toString());
    arm.getBase().getShapes().add(0, mesh);
    assertTrue(Files.readString(export(arm)).contains("filename=\"meshes/a b.stl\""));
    assertEquals(mesh.getFile(), ((Mesh) roundTrip(arm).getBase().getShapes().get(0)).getFile());
  }

  @Test
  void checkUrdfAcceptsWhatIsWritten() throws Exception {
    var random = new Random(8);
    for (Arm arm :
        List.of(
            SampleArms.complete(),
            hostile(),
            SampleArms.random(random),
            SampleArms.random(random))) {
      assertAccepted(export(arm));
    }
  }

  @Test
  void vendorsArmsComeBackTheSame() throws Exception {
    Path vendors = Path.of(System.getProperty("armature.root"), "..", "shared", "urdf").normalize();
    assumeTrue(Files.isDirectory(vendors), "the vendors' files are not beside this checkout");
    try (Stream<Path> files = Files.list(vendors)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".urdf")).toList()) {
        Arm arm = Urdf.read(file, UrdfOptions.NONE).arm();
        assertSameKinematics(arm, roundTrip(arm));
        assertEquals(chain(arm).joints(), chain(roundTrip(arm)).joints());
        assertAccepted(export(arm));
      }
    }
  }

  private static void assertAccepted(Path file) throws InterruptedException {
    try {
      Process check =
          new ProcessBuilder("check_urdf", file.toString()).redirectErrorStream(true).start();
      String output = new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertEquals(0, check.waitFor(), output);
      assertTrue(output.contains("Successfully Parsed") && !output.contains("Error"), output);
    } catch (IOException e) {
      abort("check_urdf (liburdfdom-tools) is not installed");
    }
  }

  private static Chain chain(Arm arm) {
    return CompiledArm.of(arm).chain();
  }

  private static void assertSameKinematics(Arm expected, Arm actual) {
    var random = new Random(1);
    for (int i = 0; i < 10; i++) {
      JointVector q = JointVector.of(random.doubles(chain(expected).size(), -3, 3).toArray());
      for (int row = 0; row < 3; row++) {
        assertArrayEquals(
            chain(expected).forward(q).toMatrix()[row],
            chain(actual).forward(q).toMatrix()[row],
            1e-12);
      }
    }
  }
}
