package dev.armature.runtime.sensing;

import dev.armature.base.Extension;
import dev.armature.runtime.plugin.PluginType;
import dev.armature.runtime.plugin.SettingDeclaration;
import dev.armature.runtime.sensor.Sensor;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Represents a contribution to {@code dev.armature.runtime.sensors}. Its code is not loaded until
 * used.
 */
public record SensorType(Extension<Sensor> extension) implements PluginType {
  /** The sensor that reads a file of samples. */
  public static final String RECORDED = "recorded";

  public static final String TIMEOUT = "timeout";

  private static final String EXTENSION_POINT = "dev.armature.runtime.sensors";

  private static final SettingDeclaration TIMEOUT_SETTING =
      SettingDeclaration.positiveNumber(
          TIMEOUT, "0.5", "s", "How old the last sample may be before the target counts as lost.");

  /** Every sensor, by id. */
  public static List<SensorType> installed() {
    return Extension.all(EXTENSION_POINT, Sensor.class).stream().map(SensorType::new).toList();
  }

  public static Optional<SensorType> find(String id) {
    return PluginType.find(installed(), id);
  }

  /** What its source is, for the editor; empty if it does not say. */
  public String sourceDoc() {
    return extension.attribute("source").replaceAll("\\s+", " ");
  }

  /** Its own settings, then the time-out that every sensor takes. */
  @Override
  public List<SettingDeclaration> settings() {
    return Stream.concat(SettingDeclaration.of(extension).stream(), Stream.of(TIMEOUT_SETTING))
        .toList();
  }
}
