package dev.armature.runtime.check;

import dev.armature.base.Diagnostic;
import dev.armature.base.Location;
import dev.armature.base.Spelling;
import dev.armature.lang.eval.Value;
import dev.armature.runtime.plugin.Option;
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
      List<Option> options,
      String name,
      String stored,
      Optional<Value> value,
      Location place) {
    Option option = options.stream().filter(o -> o.name().equals(name)).findFirst().orElse(null);
    if (option == null) {
      String advice =
          Spelling.advice(
              name, options.stream().map(Option::name).distinct().toList(), "Remove it.");
      return Optional.of(
          Diagnostic.warning(
              "unknown-setting",
              "The driver '" + driver + "' has no setting '" + name + "'. " + advice,
              place));
    }
    return value
        .map(option::misfit)
        .orElseGet(() -> option.misfit(stored))
        .map(problem -> Diagnostic.error("bad-setting", problem, place));
  }
}
