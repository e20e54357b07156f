package dev.armature.runtime.plugin;

import dev.armature.runtime.driver.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Holds the values of settings by name, as a model stores them. */
public record SettingValues(Map<String, String> values) implements Settings {
  public static SettingValues defaultsOf(List<SettingDeclaration> settings) {
    Map<String, String> values = new HashMap<>();
    settings.forEach(
        setting -> setting.storedDefault().ifPresent(value -> values.put(setting.name(), value)));
    return new SettingValues(Map.copyOf(values));
  }

  /** Returns a copy in which these values replace its own. */
  public SettingValues with(Map<String, String> given) {
    Map<String, String> merged = new HashMap<>(values);
    merged.putAll(given);
    return new SettingValues(Map.copyOf(merged));
  }

  @Override
  public boolean has(String name) {
    return values.containsKey(name);
  }

  @Override
  public double number(String name) {
    return Double.parseDouble(text(name));
  }

  @Override
  public String text(String name) {
    String value = values.get(name);
    if (value == null) {
      throw new IllegalArgumentException("the setting '" + name + "' has no value");
    }
    return value;
  }
}
