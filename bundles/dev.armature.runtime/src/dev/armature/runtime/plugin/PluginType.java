package dev.armature.runtime.plugin;

import dev.armature.base.Extension;
import dev.armature.base.SpellingSuggester;
import java.util.List;
import java.util.Optional;

/** Describes a kind of driver or sensor that a plug-in contributes. */
public interface PluginType {
  Extension<?> extension();

  /** The settings that it takes. */
  List<SettingDeclaration> settings();

  default String id() {
    return extension().id();
  }

  default String name() {
    return extension().attribute("name");
  }

  /** The bundle that contributes it. */
  default String provider() {
    return extension().provider();
  }

  static <T extends PluginType> Optional<T> find(List<T> installed, String id) {
    return installed.stream().filter(type -> type.id().equals(id)).findFirst();
  }

  /** What to do about an id that none of these has. */
  static String advice(List<? extends PluginType> installed, String id) {
    return SpellingSuggester.closest(id, installed.stream().map(PluginType::id).toList())
        .map(other -> "Did you mean '" + other + "'?")
        .orElse("Install its plug-in; 'armature plugins' lists those that are.");
  }
}
