package dev.armature.driver.tests;

import static dev.armature.driver.tests.TestDevices.assertFault;
import static dev.armature.driver.tests.TestDevices.assertMentions;
import static dev.armature.driver.tests.TestDevices.capabilities;
import static dev.armature.driver.tests.TestDevices.problems;
import static dev.armature.driver.tests.TestDevices.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.model.robot.Device;
import dev.armature.runtime.device.DeviceCapabilities;
import dev.armature.runtime.device.DeviceConnection;
import dev.armature.runtime.device.DriverType;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import dev.armature.runtime.plugin.SettingDeclaration;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the drivers say of a device before anything is opened. */
class DescriptionTest {
  @Test
  void aDeviceThatDeclaresOnlySomeServosIsValid() {
    String servos = "servo j1(id: 1, zero: 180 deg)\nservo j2(id: 2, zero: 187 deg, direction: -1)";
    assertEquals(List.of(), problems("feetech", 6, "port: \"/dev/ttyACM0\", rate: 50 Hz", servos));
  }

  /** The bytes for six joints are counted from the manuals' frames. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          feetech   | baud: 38400,            | 124 | 26 | to 115200
          dynamixel | baud: 57600,            | 154 | 29 | to 115200
          ssc32     | ''                      | 46  | 17 | to 38400
          maestro   | uart: true, baud: 9600, | 24  | 29 | to 19200
          lsc       | ''                      | 25  | 30 | no baud rate
          lsc       | servos: "bus",          | 25  | 20 | no baud rate
          firmata   | baud: 9600,             | 18  | 45 | to 57600
          """)
  void aRateThatTheLinkCannotCarryIsRefusedWithOneThatItCan(
      String driver, String settings, int bytes, int highest, String remedy) {
    assertMentions(
        problems(driver, 6, settings + " rate: 50 Hz", "").toString(),
        "cannot carry 50 Hz",
        "takes " + bytes + " bytes",
        "'rate' to " + highest + " Hz",
        remedy);
    assertEquals(List.of(), problems(driver, 6, settings + " rate: " + highest + " Hz", ""));
    assertEquals(1, problems(driver, 6, settings + " rate: " + (highest + 1) + " Hz", "").size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          feetech   | ''                | servo j1(id: 254) | id of j1 is 254. Give one from 0 to 253
          dynamixel | ''                | servo j1(id: 253) | from 0 to 252
          dynamixel | watchdog: 20 ms   | ''                | at least 0.04 s
          maestro   | ''                | servo j2(id: 24)  | channel of j2 is 24
          firmata   | ''                | servo j1(id: 1)   | pin of j1 is 1. Give one from 2
          feetech   | ''                | servo j1(id: 2)   | id of j2 is 2, as is that of j1
          feetech   | gripper_id: 6     | ''                | lacks gripper_open and gripper_closed
          firmata   | outputs: "a: 3"   | ''                | pin of a is 3, as is that of j2
          firmata   | inputs: "a 7"     | ''                | 'inputs' has "a 7"
          maestro   | outputs: "a:7,a:8"| ''                | has a twice
          maestro   | pulse_min: 2.6 ms | ''                | Make the first the shorter
          maestro   | '' | servo j2(pulse_max: 0.45 ms)     | 'pulse_max' is 0.45 ms
          maestro   | gripper_id: 1, gripper_open: 0, gripper_closed: 9 deg   | '' | as is that of j2
          maestro   | gripper_id: 5, gripper_open: 0, gripper_closed: 190 deg | '' | 0 deg to 180 deg
          """)
  void aMistakeIsOneProblem(String driver, String settings, String servos, String phrase) {
    List<String> problems = problems(driver, 2, settings, servos);
    assertEquals(1, problems.size(), problems.toString());
    assertMentions(problems.get(0), phrase);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          feetech   | ''              | 360 | true
          dynamixel | ''              | 360 | true
          ssc32     | travel: 270 deg | 270 | false
          maestro   | ''              | 180 | false
          lsc       | ''              | 180 | false
          lsc       | servos: "bus"   | 240 | true
          firmata   | ''              | 180 | false
          """)
  void saysWhatTheHardwareCanDo(String driver, String settings, double travel, boolean feedback) {
    DeviceCapabilities capabilities = capabilities(text(driver, 2, settings, ""));
    assertEquals(0, capabilities.travel("j2").lower());
    assertEquals(travel, Math.toDegrees(capabilities.travel("j2").upper()), 1e-9);
    assertEquals(feedback, capabilities.hasFeedback());
    assertMentions(capabilities.lacksGripper().orElseThrow(), "gripper_id");
    assertTrue(
        capabilities.lacksOutput("valve").isPresent()
            && capabilities.lacksInput("full").isPresent());
  }

  @Test
  void signalsAreKnownByName() {
    DeviceCapabilities capabilities =
        capabilities(text("firmata", 2, "outputs: \"valve: 7，灯：13, \", inputs: \"full:8\"", ""));
    assertEquals(List.of(), capabilities.problems());
    assertEquals(
        Optional.empty(), capabilities.lacksOutput("灯").or(() -> capabilities.lacksInput("full")));
    assertMentions(capabilities.lacksOutput("full").orElseThrow(), "valve and 灯");
  }

  @Test
  void aMissingPortIsAFaultOnlyWhenConnecting() throws DeviceFault {
    Device device = TestDevices.device(text("feetech", 2, "", ""));
    Driver driver = TestDevices.type(device).extension().create();
    assertFault(
        () -> driver.connect(DeviceConnection.of(TestDevices.type(device), device)), "--port");
    driver.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"feetech", "dynamixel", "ssc32", "maestro", "lsc", "firmata"})
  void itsPageHasEverySetting(String id) throws IOException {
    String page = Files.readString(TestDevices.ROOT.resolve("docs/devices/" + id + ".md"));
    for (SettingDeclaration setting :
        SettingDeclaration.of(DriverType.find(id).orElseThrow().extension())) {
      assertMentions(page, "`" + setting.name() + "`");
    }
  }
}
