package dev.armature.runtime.device;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Device;
import dev.armature.model.robot.Servo;
import dev.armature.model.robot.Setting;
import dev.armature.runtime.driver.Channel;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Settings;
import dev.armature.runtime.plugin.SettingDeclaration;
import dev.armature.runtime.plugin.SettingValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Holds what a driver is told about a device. A setting whose value is not allowed keeps its
 * default.
 */
public record DeviceConnection(
    Chain chain,
    double rate,
    JointVector start,
    Optional<Device> device,
    Optional<String> port,
    Settings settings,
    List<Channel> channels,
    Consumer<String> warnings,
    StopCheck stop,
    Runnable periodWait)
    implements Connection {
  /** Implements {@link Connection#giveWayToStop}. */
  @FunctionalInterface
  public interface StopCheck {
    void run() throws DeviceFault;
  }

  private record ServoChannel(String joint, int id, boolean hasId, Settings settings)
      implements Channel {}

  /** Creates the connection of a device with its arm at home, and with no listener for warnings. */
  public static DeviceConnection of(DriverType type, Device device) {
    Chain chain = CompiledArm.of(device.getArm()).chain();
    List<SettingDeclaration> settings = type.settings();
    SettingValues shared =
        SettingValues.defaultsOf(settings).with(validValues(device.getSettings(), settings));
    List<Channel> channels = new ArrayList<>();
    for (var joint : chain.joints()) {
      Optional<Servo> servo = servoOf(device, joint.name());
      Optional<Integer> id = servo.map(Servo::getId);
      channels.add(
          new ServoChannel(
              joint.name(),
              id.orElse(type.firstId() + channels.size()),
              id.isPresent(),
              servo
                  .map(own -> shared.with(validValues(own.getSettings(), settings)))
                  .orElse(shared)));
    }
    return new DeviceConnection(
        chain,
        device.getRate(),
        chain.home(),
        Optional.of(device),
        Optional.ofNullable(device.getPort()),
        shared,
        List.copyOf(channels),
        message -> {},
        () -> {},
        () -> {});
  }

  /** Creates the connection for a run with no device. */
  public static DeviceConnection simulation(
      DriverType type, Chain chain, double rate, JointVector start) {
    Settings defaults = SettingValues.defaultsOf(type.settings());
    List<Channel> channels = new ArrayList<>();
    chain
        .joints()
        .forEach(j -> channels.add(new ServoChannel(j.name(), channels.size(), false, defaults)));
    return new DeviceConnection(
        chain,
        rate,
        start,
        Optional.empty(),
        Optional.empty(),
        defaults,
        List.copyOf(channels),
        message -> {},
        () -> {},
        () -> {});
  }

  /** The servo that a device declares for a joint. */
  public static Optional<Servo> servoOf(Device device, String joint) {
    return device.getServos().stream()
        .filter(servo -> joint.equals(servo.getJoint().getName()))
        .findFirst();
  }

  public DeviceConnection withPort(String other) {
    return new DeviceConnection(
        chain,
        rate,
        start,
        device,
        Optional.of(other),
        settings,
        channels,
        warnings,
        stop,
        periodWait);
  }

  /** Returns a copy with the chain that a task moves, and where it begins. */
  public DeviceConnection withArm(Chain moved, JointVector first) {
    return new DeviceConnection(
        moved, rate, first, device, port, settings, channels, warnings, stop, periodWait);
  }

  public DeviceConnection withWarningListener(Consumer<String> listener) {
    return new DeviceConnection(
        chain, rate, start, device, port, settings, channels, listener, stop, periodWait);
  }

  public DeviceConnection withStopCheck(StopCheck check) {
    return new DeviceConnection(
        chain, rate, start, device, port, settings, channels, warnings, check, periodWait);
  }

  /** Returns a copy with this implementation of {@link Connection#awaitPeriod}. */
  public DeviceConnection withPeriodWait(Runnable wait) {
    return new DeviceConnection(
        chain, rate, start, device, port, settings, channels, warnings, stop, wait);
  }

  @Override
  public void giveWayToStop() throws DeviceFault {
    stop.run();
  }

  @Override
  public void awaitPeriod() {
    periodWait.run();
  }

  @Override
  public void warn(String message) {
    warnings.accept(message);
  }

  private static Map<String, String> validValues(
      List<Setting> given, List<SettingDeclaration> settings) {
    Map<String, String> values = new HashMap<>();
    for (Setting setting : given) {
      if (setting.getValue() != null
          && settings.stream()
              .anyMatch(
                  declaration ->
                      declaration.name().equals(setting.getName())
                          && declaration.validate(setting.getValue()).isEmpty())) {
        values.put(setting.getName(), setting.getValue());
      }
    }
    return values;
  }
}
