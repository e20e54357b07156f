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

/** What a driver is told of a device. A setting whose value is not allowed keeps its default. */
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
    Runnable beat)
    implements Connection {
  /** Stands behind {@link Connection#giveWayToStop}. */
  @FunctionalInterface
  public interface StopCheck {
    void run() throws DeviceFault;
  }

  private record ServoChannel(String joint, int id, boolean hasId, Settings settings)
      implements Channel {}

  /** A device with its arm at home, and nobody to warn. */
  public static DeviceConnection of(DriverType type, Device device) {
    Chain chain = CompiledArm.of(device.getArm()).chain();
    List<SettingDeclaration> settings = type.settings();
    SettingValues shared =
        SettingValues.defaultsOf(settings).with(allowed(device.getSettings(), settings));
    List<Channel> channels = new ArrayList<>();
    for (var joint : chain.joints()) {
      Optional<Servo> servo = servoOf(device, joint.name());
      Optional<Integer> id = servo.map(Servo::getId);
      channels.add(
          new ServoChannel(
              joint.name(),
              id.orElse(type.firstId() + channels.size()),
              id.isPresent(),
              servo.map(own -> shared.with(allowed(own.getSettings(), settings))).orElse(shared)));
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

  /** For a run with no device. */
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
        chain, rate, start, device, Optional.of(other), settings, channels, warnings, stop, beat);
  }

  /** With the chain that a task moves, and where it begins. */
  public DeviceConnection withArm(Chain moved, JointVector first) {
    return new DeviceConnection(
        moved, rate, first, device, port, settings, channels, warnings, stop, beat);
  }

  public DeviceConnection warning(Consumer<String> user) {
    return new DeviceConnection(
        chain, rate, start, device, port, settings, channels, user, stop, beat);
  }

  public DeviceConnection stopping(StopCheck check) {
    return new DeviceConnection(
        chain, rate, start, device, port, settings, channels, warnings, check, beat);
  }

  /** With what stands behind {@link Connection#awaitPeriod}. */
  public DeviceConnection keepingTime(Runnable wait) {
    return new DeviceConnection(
        chain, rate, start, device, port, settings, channels, warnings, stop, wait);
  }

  @Override
  public void giveWayToStop() throws DeviceFault {
    stop.run();
  }

  @Override
  public void awaitPeriod() {
    beat.run();
  }

  @Override
  public void warn(String message) {
    warnings.accept(message);
  }

  private static Map<String, String> allowed(
      List<Setting> given, List<SettingDeclaration> settings) {
    Map<String, String> values = new HashMap<>();
    for (Setting setting : given) {
      if (setting.getValue() != null
          && settings.stream()
              .anyMatch(
                  o ->
                      o.name().equals(setting.getName())
                          && o.misfit(setting.getValue()).isEmpty())) {
        values.put(setting.getName(), setting.getValue());
      }
    }
    return values;
  }
}
