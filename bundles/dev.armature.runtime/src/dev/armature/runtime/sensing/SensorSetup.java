package dev.armature.runtime.sensing;

import dev.armature.runtime.driver.Settings;
import dev.armature.runtime.plugin.SettingValues;
import java.nio.file.Path;
import java.util.Map;

/**
 * Describes a sensor as a program declares it.
 *
 * @param folder where relative paths begin
 * @param settingValues valid values of the type's settings, as a model stores them
 */
public record SensorSetup(
    String name, SensorType type, String source, Path folder, Map<String, String> settingValues) {
  public SensorSetup {
    settingValues = Map.copyOf(settingValues);
  }

  /** With the defaults filled in. */
  public Settings settings() {
    return SettingValues.defaultsOf(type.settings()).with(settingValues);
  }
}
