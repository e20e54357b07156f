package dev.armature.interpreter.device;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.base.SpellingSuggester;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.model.robot.Device;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a program's device by its name. */
public final class DeviceLookup {
  private static final String DECLARE = "Declare it: device Name(arm: ..., driver: \"...\")";

  private DeviceLookup() {}

  /**
   * The device of that name, or with null the only one.
   *
   * @throws InputException if there is none, or several
   */
  public static Device find(ProgramAnalysis analysis, @Nullable String name) {
    List<Device> devices = analysis.declared(Device.class);
    List<String> names = devices.stream().map(Device::getName).toList();
    String problem;
    if (name == null) {
      if (devices.size() == 1) {
        return devices.get(0);
      }
      problem =
          devices.isEmpty()
              ? "This program has no device. " + DECLARE
              : "This program has several devices. Choose "
                  + DisplayFormat.orList(names)
                  + " with --device.";
    } else if (!names.contains(name)) {
      problem =
          "There is no device '"
              + name
              + "'. "
              + SpellingSuggester.suggestion(name, names, DECLARE);
    } else if (names.indexOf(name) != names.lastIndexOf(name)) {
      problem = "This file and its imports have several devices called '" + name + "'. Rename one.";
    } else {
      return devices.get(names.indexOf(name));
    }
    throw new InputException(DiagnosticCode.NO_SUCH_DEVICE, problem, analysis.location());
  }
}
