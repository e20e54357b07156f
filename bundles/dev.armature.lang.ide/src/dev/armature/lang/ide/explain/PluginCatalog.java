package dev.armature.lang.ide.explain;

import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.base.PluginException;
import dev.armature.interpreter.device.DeclaredSensor;
import dev.armature.interpreter.device.SettingTypes;
import dev.armature.kinematics.ik.Solvers;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ide.ArgumentSlot;
import dev.armature.lang.types.FormalParameter;
import dev.armature.runtime.device.DriverType;
import dev.armature.runtime.plugin.SettingDeclaration;
import dev.armature.runtime.sensing.SensorCapabilities;
import dev.armature.runtime.sensing.SensorType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Describes the solvers, drivers and sensors that are installed, and their settings. */
public final class PluginCatalog {
  private PluginCatalog() {}

  /** Those that an argument may name, by id. */
  public static Map<String, HoverText> forSlot(ArgumentSlot slot) {
    Map<String, HoverText> found = new LinkedHashMap<>();
    if (slot.label().equals("solver") && slot.owner() == ArgumentSlot.SlotOwner.OPTIONS) {
      Solvers.installed()
          .forEach(
              s ->
                  found.put(
                      s.id(),
                      HoverText.of(s.id(), s.name(), "A solver from " + s.provider() + ".")));
    } else if (slot.label().equals("driver") && slot.signature().name().equals("sensor")) {
      SensorType.installed()
          .forEach(
              s ->
                  found.put(
                      s.id(),
                      HoverText.of(
                          s.id(), s.name(), s.sourceDoc(), "A sensor from " + s.provider() + ".")));
    } else if (slot.label().equals("driver")
        && slot.owner() == ArgumentSlot.SlotOwner.DECLARATION) {
      DriverType.installed()
          .forEach(
              d ->
                  found.put(
                      d.id(),
                      HoverText.of(d.id(), d.name(), "A driver from " + d.provider() + ".")));
    }
    setting(slot, slot.label())
        .filter(setting -> setting.kind() == SettingDeclaration.SettingKind.TEXT)
        .ifPresent(
            setting ->
                setting
                    .choices()
                    .forEach(choice -> found.put(choice, HoverText.of(choice, setting.doc()))));
    return found;
  }

  /** What a label means, be it the language's or a plug-in's. */
  public static HoverText label(ArgumentSlot slot, FormalParameter param) {
    return setting(slot, param.label())
        .map(PluginCatalog::explain)
        .orElseGet(() -> LanguageDocs.label(param));
  }

  /** The members of the sensor of that name, or those of any if it is not known. */
  public static List<String> membersOf(ProgramAnalysis analysis, String name) {
    try {
      for (Element element : DeclaredSensor.sensorsOf(analysis)) {
        if (element.getName().equals(name)) {
          DeclaredSensor sensor = DeclaredSensor.of(analysis, element);
          return SensorCapabilities.of(sensor.simulated().orElseGet(() -> sensor.real(null)))
              .members();
        }
      }
    } catch (InputException | PluginException reportedByTheCheck) {
      return SensorCapabilities.STANDARD_MEMBERS;
    }
    return SensorCapabilities.STANDARD_MEMBERS;
  }

  private static Optional<SettingDeclaration> setting(ArgumentSlot slot, String label) {
    return slot.settings().stream().filter(setting -> setting.name().equals(label)).findFirst();
  }

  private static HoverText explain(SettingDeclaration setting) {
    List<String> choices = setting.choices().stream().map(setting::toSource).toList();
    return HoverText.of(
        setting.name()
            + ": "
            + (choices.isEmpty() ? SettingTypes.describe(setting) : DisplayFormat.orList(choices)),
        setting.doc(),
        setting.defaultValue().isEmpty()
            ? ""
            : "Default: " + setting.toSource(setting.defaultValue()) + ".");
  }
}
