package dev.armature.runtime.run;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Show;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Task;
import dev.armature.lang.source.SourceFile;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Device;
import dev.armature.runtime.check.Checker;
import dev.armature.runtime.check.DeviceCheck;
import dev.armature.runtime.device.Calibration;
import dev.armature.runtime.device.DeviceSetup;
import dev.armature.runtime.device.Devices;
import dev.armature.runtime.device.ServoRanges;
import dev.armature.runtime.device.Traits;
import dev.armature.runtime.driver.DeviceFault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;

/**
 * What a task runs on: the simulator, or devices that are fit for it.
 *
 * @param devices one for each of the task's arms, in their order; none for a simulation
 * @param inputs which of the devices reads each input
 * @param outputs which of them sets each output
 */
record Equipment(
    double rate,
    List<DeviceSetup> devices,
    Map<String, Integer> inputs,
    Map<String, Integer> outputs) {
  /**
   * Finds what the options ask for.
   *
   * @param findings is told of what the devices' own check finds
   * @throws InputException if there is no such device, or the task cannot run on it
   */
  static Equipment of(
      Analysis analysis, Task task, Needs needs, RunOptions options, List<Diagnostic> findings)
      throws DeviceFault {
    if (options.device() == null) {
      return new Equipment(options.rate(), List.of(), Map.of(), Map.of());
    }
    List<Device> named =
        split(options.device()).stream().map(n -> Devices.find(analysis, n)).toList();
    List<String> ports = ports(task, options, named.size());
    List<DeviceSetup> devices = new ArrayList<>();
    List<Arm> arms = Checker.armsOf(analysis, task);
    requireArms(task, arms, named);
    for (Arm arm : arms) {
      Device device = named.stream().filter(d -> d.getArm() == arm).findFirst().orElseThrow();
      String port = ports.isEmpty() ? "" : ports.get(named.indexOf(device));
      devices.add(DeviceSetup.of(device, port.isEmpty() ? null : port));
      findings.addAll(DeviceCheck.of(analysis, devices.get(devices.size() - 1)));
    }
    requireOneRate(task, named);
    devices.forEach(device -> requireCommonRanges(analysis, task, device));

    for (Grips.Use grip : Grips.of(task, arms)) {
      List<DeviceSetup> candidates =
          grip.lane() == Grips.ANY ? devices : List.of(devices.get(grip.lane()));
      laneOf(candidates, grip.place(), "device-gripper", "needs a gripper", Traits::lacksGripper);
    }
    Map<String, Integer> inputs = new HashMap<>();
    Map<String, Integer> outputs = new HashMap<>();
    needs
        .inputs()
        .forEach(
            (name, place) ->
                inputs.put(
                    name,
                    laneOf(
                        devices,
                        place,
                        "device-input",
                        "reads the input '" + name + "'",
                        t -> t.lacksInput(name))));
    needs
        .outputs()
        .forEach(
            (name, place) ->
                outputs.put(
                    name,
                    laneOf(
                        devices,
                        place,
                        "device-output",
                        "sets the output '" + name + "'",
                        t -> t.lacksOutput(name))));
    return new Equipment(named.get(0).getRate(), List.copyOf(devices), inputs, outputs);
  }

  boolean isHardware() {
    return !devices.isEmpty();
  }

  /**
   * Asks before a device moves.
   *
   * @throws InputException if the answer is no
   */
  void confirm(Task task, double speed, RunListener listener) {
    if (!isHardware()) {
      return;
    }
    String question =
        "Run "
            + task.getName()
            + " on "
            + Show.all(devices.stream().map(DeviceSetup::describe).toList())
            + " at "
            + Show.fixed(speed * 100, 1)
            + " % speed? "
            + String.join(" ", devices.stream().map(DeviceSetup::caution).distinct().toList());
    if (!listener.confirm(question)) {
      throw SourceFile.error(
          task,
          "not-confirmed",
          "The run on "
              + Show.all(devices.stream().map(DeviceSetup::name).toList())
              + " was not confirmed, so nothing was moved. Answer yes, or give --yes on"
              + " the command line.");
    }
  }

  private static List<String> split(String list) {
    return Stream.of(list.split(",", -1)).map(String::strip).toList();
  }

  private static List<String> ports(Task task, RunOptions options, int devices) {
    String given = options.port();
    if (given == null) {
      return List.of();
    }
    List<String> ports = devices == 1 ? List.of(given) : split(given);
    if (ports.size() != devices) {
      throw SourceFile.error(
          task,
          "bad-device",
          "There are "
              + Show.count(devices, "device")
              + " and "
              + Show.count(ports.size(), "port")
              + ". Give a port for each, in the same order, with commas between them.");
    }
    return ports;
  }

  private static void requireArms(Task task, List<Arm> arms, List<Device> devices) {
    String wanted = Show.all(arms.stream().map(Arm::getName).toList());
    for (Device device : devices) {
      if (!arms.contains(device.getArm())) {
        throw SourceFile.error(
            task,
            "wrong-arm",
            task.getName()
                + (arms.size() == 1 ? " is for the arm " : " is for the arms ")
                + wanted
                + ", but "
                + device.getName()
                + " drives "
                + device.getArm().getName()
                + ". Choose a device of the task's arm.");
      }
    }
    for (Arm arm : arms) {
      long count = devices.stream().filter(device -> device.getArm() == arm).count();
      if (count != 1) {
        throw SourceFile.error(
            task,
            "wrong-arm",
            "The arm "
                + arm.getName()
                + " has "
                + Show.count(count, "device")
                + " in this run. Name one for each of the task's arms, with commas between them.");
      }
    }
  }

  /** Where two devices of an arm leave a joint no range in common, the check kept to the first. */
  private static void requireCommonRanges(Analysis analysis, Task task, DeviceSetup device) {
    Chain checked =
        ServoRanges.compile(analysis, device.hookup().device().orElseThrow().getArm())
            .flangeChain();
    for (int j = 0; j < checked.size(); j++) {
      Joint joint = checked.joints().get(j);
      Calibration.Line line = device.calibration().lines().get(j);
      if (line.narrow(joint.range()).isEmpty()
          && line.narrow(device.hookup().chain().joints().get(j).range()).isPresent()) {
        throw SourceFile.error(
            task,
            "bad-servo",
            "The servo of "
                + joint.name()
                + " in "
                + device.name()
                + " has no range in common with that of another device of the arm. Correct one, or"
                + " move it to another program.");
      }
    }
  }

  private static void requireOneRate(Task task, List<Device> devices) {
    if (devices.stream().map(Device::getRate).distinct().count() > 1) {
      List<String> rates =
          devices.stream()
              .map(d -> d.getName() + " has " + Show.digits(d.getRate(), 6) + " Hz")
              .toList();
      throw SourceFile.error(
          task,
          "bad-device",
          "Arms that work together keep one clock, but "
              + Show.all(rates)
              + ". Give them one rate.");
    }
  }

  /** The first device that has something. */
  private static int laneOf(
      List<DeviceSetup> devices,
      EObject place,
      String code,
      String need,
      Function<Traits, Optional<String>> lack) {
    for (int lane = 0; lane < devices.size(); lane++) {
      if (lack.apply(devices.get(lane).traits()).isEmpty()) {
        return lane;
      }
    }
    throw SourceFile.error(
        place,
        code,
        "This "
            + need
            + ", which "
            + Show.all(devices.stream().map(DeviceSetup::name).toList())
            + (devices.size() == 1 ? " does" : " do")
            + " not have. "
            + lack.apply(devices.get(0).traits()).orElseThrow());
  }
}
