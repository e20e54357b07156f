package dev.armature.lang.ide.explain;

import dev.armature.base.InputException;
import dev.armature.base.PluginException;
import dev.armature.base.Show;
import dev.armature.kinematics.ik.Solvers;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ide.Slot;
import dev.armature.lang.types.Param;
import dev.armature.runtime.device.DriverType;
import dev.armature.runtime.plugin.Option;
import dev.armature.runtime.sensing.DeclaredSensor;
import dev.armature.runtime.sensing.SensorTraits;
import dev.armature.runtime.sensing.SensorType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The solvers, drivers and sensors that are installed, and their settings. */
public final class Plugins {
  private Plugins() {}

  /** Those that an argument may name, by id. */
  public static Map<String, Info> forSlot(Slot slot) {
    Map<String, Info> found = new LinkedHashMap<>();
    if (slot.label().equals("solver") && slot.owner() == Slot.Owner.OPTIONS) {
      Solvers.installed()
          .forEach(
              s ->
                  found.put(
                      s.id(), Info.of(s.id(), s.name(), "A solver from " + s.provider() + ".")));
    } else if (slot.label().equals("driver") && slot.signature().name().equals("sensor")) {
      SensorType.installed()
          .forEach(
              s ->
                  found.put(
                      s.id(),
                      Info.of(
                          s.id(), s.name(), s.sourceDoc(), "A sensor from " + s.provider() + ".")));
    } else if (slot.label().equals("driver") && slot.owner() == Slot.Owner.DECLARATION) {
      DriverType.installed()
          .forEach(
              d ->
                  found.put(
                      d.id(), Info.of(d.id(), d.name(), "A driver from " + d.provider() + ".")));
    }
    setting(slot, slot.label())
        .filter(option -> option.kind() == Option.Kind.TEXT)
        .ifPresent(
            option ->
                option
                    .choices()
                    .forEach(choice -> found.put(choice, Info.of(choice, option.doc()))));
    return found;
  }

  /** What a label means, be it the language's or a plug-in's. */
  public static Info label(Slot slot, Param param) {
    return setting(slot, param.label())
        .map(Plugins::explain)
        .orElseGet(() -> Docs.label(slot.signature(), param));
  }

  /** The members of the sensor of that name, or those of any if it is not known. */
  public static List<String> membersOf(Analysis analysis, String name) {
    try {
      for (Element element : DeclaredSensor.sensorsOf(analysis)) {
        if (element.getName().equals(name)) {
          DeclaredSensor sensor = DeclaredSensor.of(analysis, element);
          return SensorTraits.of(sensor.simulated().orElseGet(() -> sensor.real(null))).members();
        }
      }
    } catch (InputException | PluginException reportedByTheCheck) {
      return SensorTraits.ANY_MEMBERS;
    }
    return SensorTraits.ANY_MEMBERS;
  }

  private static Optional<Option> setting(Slot slot, String label) {
    return slot.settings().stream().filter(option -> option.name().equals(label)).findFirst();
  }

  private static Info explain(Option option) {
    List<String> choices = option.choices().stream().map(option::written).toList();
    return Info.of(
        option.name() + ": " + (choices.isEmpty() ? option.describe() : Show.either(choices)),
        option.doc(),
        option.fallback().isEmpty() ? "" : "Default: " + option.written(option.fallback()) + ".");
  }
}
