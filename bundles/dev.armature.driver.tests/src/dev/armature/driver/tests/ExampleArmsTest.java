package dev.armature.driver.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Device;
import dev.armature.runtime.device.DeviceCapabilities;
import dev.armature.runtime.device.DeviceConnection;
import dev.armature.runtime.device.ServoCalibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExampleArmsTest {
  /** The SO-101's dimensions are rounded to 0.01 mm, and its model has 1.5708 for a right angle. */
  @ParameterizedTest
  @CsvSource({
    "so101.arm, so101.urdf, 3e-5",
    "open-manipulator-x.arm, open_manipulator_x.urdf, 1e-9"
  })
  void movesLikeTheVendorsModel(String example, String model, double tolerance) throws IOException {
    Path table = TestDevices.ROOT.resolve("../shared/urdf/fk.tsv");
    assumeTrue(Files.exists(table), "the poses of the vendors' models are not here");
    ProgramAnalysis analysis =
        ProgramAnalysis.of(TestDevices.ROOT.resolve("examples/arms/" + example));
    Chain chain = CompiledArm.of(analysis.declared(Arm.class).get(0)).chain();
    List<String> rows =
        Files.readAllLines(table).stream().filter(r -> r.startsWith(model)).toList();
    assertFalse(rows.isEmpty());
    for (String row : rows) {
      String[] cells = row.split("\t");
      Pose pose = chain.forward(JointVector.of(numbers(cells[1])));
      double[] p = numbers(cells[2]);
      double[] r = numbers(cells[3]);
      var rotation = new Rotation(r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8]);
      assertEquals(0, pose.position().distanceTo(new Vector3(p[0], p[1], p[2])), tolerance);
      assertEquals(0, pose.rotation().angleTo(rotation), tolerance);
    }
  }

  private static double[] numbers(String cell) {
    return Stream.of(cell.split(",")).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void theServoArmHasItsReportedCalibrationOnEveryBoard() {
    List<Device> devices =
        ProgramAnalysis.of(TestDevices.ROOT.resolve("examples/devices/servo-arm.arm"))
            .declared(Device.class);
    assertEquals(4, devices.size());
    for (Device device : devices) {
      DeviceCapabilities capabilities =
          DeviceCapabilities.of(
              TestDevices.type(device), DeviceConnection.of(TestDevices.type(device), device));
      ServoCalibration calibration = ServoCalibration.of(device, capabilities);
      JointVector upright = calibration.toServos(JointVector.zero(5));
      assertEquals(0, upright.distanceTo(TestDevices.degrees(90, 97, 90, 85, 85)), 1e-12);
      Range second = calibration.mappings().get(1).narrow(Range.UNBOUNDED).orElseThrow();
      assertEquals(-97, Math.toDegrees(second.lower()), 1e-9);
      assertEquals(83, Math.toDegrees(second.upper()), 1e-9);
    }
  }
}
