package dev.armature.runtime.dummy;

import dev.armature.lang.ProgramAnalysis;
import dev.armature.model.robot.Device;
import dev.armature.runtime.device.DeviceSetup;
import dev.armature.runtime.driver.DeviceFault;
import java.nio.file.Path;
import java.util.Optional;

/** A small, quick arm on a dummy device, for tests that run in real time. */
public final class DummyPrograms {
  /** j1 turns about the vertical, and j2 lowers a level link of 200 mm and 500 g. */
  public static final String ARM =
      """
      arm Crane {
        chain {
          joint j1(origin: pose(z: 300 mm), range: -2 rad .. 2 rad)
          joint j2(axis: [0, 1, 0], range: -1 rad .. 1 rad) {
            link boom(mass: 500 g, center: [100, 0, 0] mm) {
              sphere(radius: 10 mm, at: pose(x: 200 mm))
            }
          }
          tip(x: 200 mm)
        }
        limits(speed: 4 rad/s, accel: 40 rad/s2)
        links(radius: 2 mm)
        tool jaws { gripper(time: 0.02 s) }
      }
      input ready
      output valve
      """;

  private DummyPrograms() {}

  /**
   * The arm with a device {@code Desk} at 200 Hz.
   *
   * @param more further arguments of the device, each after a comma
   */
  public static String declared(DummyArm arm, String more, String servos) {
    return ARM + device("Desk", "Crane", arm, more) + " {\n" + servos + "\n}\n";
  }

  public static String device(String name, String armName, DummyArm arm, String more) {
    return "device %s(arm: %s, driver: \"dummy\", port: \"%s\", rate: 200 Hz%s)"
        .formatted(name, armName, arm.port, more);
  }

  public static String task(DummyArm arm, String more, String body) {
    return declared(arm, more, "") + "task T(arm: Crane) {\n" + body + "\n}\n";
  }

  public static ProgramAnalysis analyse(String text) {
    return ProgramAnalysis.of(Path.of("unsaved.arm").toAbsolutePath(), path -> Optional.of(text));
  }

  public static DeviceSetup setup(DummyArm arm, String more, String servos) throws DeviceFault {
    return DeviceSetup.of(analyse(declared(arm, more, servos)).declared(Device.class).get(0), null);
  }
}
