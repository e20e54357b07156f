package dev.armature.interpreter.check;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.Location;
import dev.armature.base.SpellingSuggester;
import dev.armature.interpreter.device.SettingTypes;
import dev.armature.lang.eval.Value;
import dev.armature.runtime.plugin.SettingDeclaration;
import java.util.List;
import java.util.Optional;

/** Checks one setting of a device or a sensor against those that its plug-in declares. */
final class SettingCheck {
  private SettingCheck() {}

  /**
   * What is wrong with it.
   *
   * @param value with its unit; a stored model has none
   */
  static Optional<Diagnostic> of(
      String driver,
      List<SettingDeclaration> settings,
      String name,
      String stored,
      Optional<Value> value,
      Location place) {
    SettingDeclaration setting =
        settings.stream().filter(o -> o.name().equals(name)).findFirst().orElse(null);
    if (setting == null) {
      String advice =
          SpellingSuggester.suggestion(
              name,
              settings.stream().map(SettingDeclaration::name).distinct().toList(),
              "Remove it.");
      return Optional.of(
          Diagnostic.of(
              DiagnosticCode.UNKNOWN_SETTING,
              "The driver '" + driver + "' has no setting '" + name + "'. " + advice,
              place));
    }
    return value
        .map(given -> SettingTypes.problemWith(setting, given))
        .orElseGet(() -> setting.validate(stored))
        .map(problem -> Diagnostic.of(DiagnosticCode.BAD_SETTING, problem, place));
  }
}
