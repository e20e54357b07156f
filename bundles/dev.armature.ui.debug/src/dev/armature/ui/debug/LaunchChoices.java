package dev.armature.ui.debug;

import dev.armature.base.InputException;
import dev.armature.debug.TaskLaunchSettings;
import dev.armature.interpreter.check.ProgramChecker;
import dev.armature.interpreter.device.DeclaredSensor;
import dev.armature.interpreter.run.TaskRequirements;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.Task;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Device;
import dev.armature.runtime.device.DriverType;
import dev.armature.ui.check.CheckService;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The names that a launch of a file can choose from.
 *
 * @param arms those of each task, in order
 * @param sensors those that each task reads
 */
record LaunchChoices(
    List<String> tasks,
    Map<String, List<String>> arms,
    Map<String, List<SensorChoice>> sensors,
    List<DeviceChoice> devices) {
  /**
   * A device.
   *
   * @param port the one that it declares, or empty
   */
  record DeviceChoice(String name, String arm, String port, boolean isSerial) {}

  /** A sensor as it is declared. */
  record SensorChoice(String name, String driver, String source, Optional<String> recording) {}

  static final LaunchChoices EMPTY = new LaunchChoices(List.of(), Map.of(), Map.of(), List.of());

  /** Those of a task, or with an empty name of the only one. None if that cannot be told. */
  List<String> armsOf(String task) {
    return arms.getOrDefault(resolve(task), List.of());
  }

  /** Nothing if that cannot be told. */
  Optional<List<SensorChoice>> sensorsOf(String task) {
    return Optional.ofNullable(sensors.get(resolve(task)));
  }

  private String resolve(String task) {
    return task.isEmpty() && tasks.size() == 1 ? tasks.get(0) : task;
  }

  /** Reads a file, so it is not for the UI thread. */
  static LaunchChoices of(String file) {
    TaskLaunchSettings settings = TaskLaunchSettings.of(file, "");
    if (settings.problem().isPresent()) {
      return EMPTY;
    }
    ProgramAnalysis analysis = CheckService.analyse(settings.path());
    Map<String, List<String>> arms = new HashMap<>();
    Map<String, List<SensorChoice>> sensors = new HashMap<>();
    for (Task task : analysis.hasErrors() ? List.<Task>of() : analysis.tasks()) {
      try {
        arms.put(
            task.getName(),
            ProgramChecker.armsOf(analysis, task).stream().map(Arm::getName).toList());
        sensors.put(task.getName(), sensorsOf(analysis, task));
      } catch (InputException reportedByTheRun) {
        arms.remove(task.getName());
      }
    }
    return new LaunchChoices(
        analysis.tasks().stream().map(Task::getName).filter(Objects::nonNull).toList(),
        arms,
        sensors,
        analysis.declared(Device.class).stream().map(LaunchChoices::choice).toList());
  }

  private static DeviceChoice choice(Device device) {
    return new DeviceChoice(
        device.getName(),
        device.getArm().getName(),
        Objects.requireNonNullElse(device.getPort(), ""),
        DriverType.find(device.getDriver()).filter(DriverType::isSerial).isPresent());
  }

  private static List<SensorChoice> sensorsOf(ProgramAnalysis analysis, Task task) {

    return DeclaredSensor.sensorsOf(analysis).stream()
        .filter(TaskRequirements.of(task).sensors()::contains)
        .map(element -> DeclaredSensor.of(analysis, element))
        .map(
            sensor ->
                new SensorChoice(
                    sensor.name(),
                    sensor.driver(),
                    sensor.arguments().text("source").orElse(""),
                    sensor.arguments().text("simulated")))
        .toList();
  }
}
