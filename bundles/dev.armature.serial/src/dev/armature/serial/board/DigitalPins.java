package dev.armature.serial.board;

import dev.armature.base.DisplayFormat;
import dev.armature.runtime.driver.Description;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Settings;
import dev.armature.serial.driver.ServoAddressCheck;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Maps the names of a board's digital outputs or inputs to pins, from a setting such as "valve: 7,
 * lamp: 13".
 */
public final class DigitalPins {
  private static final Pattern ENTRY =
      Pattern.compile("\\h*([\\p{L}_][\\p{L}\\p{M}\\p{N}_]*)\\h*[:：]\\h*(\\d{1,6})\\h*");

  private final String setting;
  private final Map<String, Integer> pins = new LinkedHashMap<>();
  private final List<String> problems = new ArrayList<>();

  private DigitalPins(Settings settings, String setting) {
    this.setting = setting;
    for (String entry : (settings.has(setting) ? settings.text(setting) : "").split("[,，]")) {
      Matcher parts = ENTRY.matcher(entry);
      if (parts.matches()) {
        if (pins.putIfAbsent(parts.group(1), Integer.valueOf(parts.group(2))) != null) {
          problems.add("'" + setting + "' has " + parts.group(1) + " twice. Remove one.");
        }
      } else if (!entry.isBlank()) {
        problems.add(
            "'"
                + setting
                + "' has \""
                + entry.strip()
                + "\". Give names with their numbers, as in \"valve: 7, lamp: 11\".");
      }
    }
  }

  public static DigitalPins outputs(Settings settings) {
    return new DigitalPins(settings, "outputs");
  }

  public static DigitalPins inputs(Settings settings) {
    return new DigitalPins(settings, "inputs");
  }

  /** Describes both kinds. They share their addresses with the servos. */
  public static void describe(
      Settings settings, Description description, ServoAddressCheck addresses) {
    DigitalPins outputs = outputs(settings);
    DigitalPins inputs = inputs(settings);
    for (DigitalPins kind : List.of(outputs, inputs)) {
      kind.problems.forEach(description::problem);
      kind.pins.forEach((name, pin) -> addresses.claim(name, pin).ifPresent(description::problem));
    }
    description.outputs(outputs.pins.keySet(), outputs.remedy());
    description.inputs(inputs.pins.keySet(), inputs.remedy());
  }

  /** In the order of the setting. */
  public List<Integer> pins() {
    return List.copyOf(pins.values());
  }

  public int pin(String name) throws DeviceFault {
    Integer pin = pins.get(name);
    if (pin == null) {
      throw new DeviceFault("The board does not have '" + name + "'. " + remedy());
    }
    return pin;
  }

  private String remedy() {
    return pins.isEmpty()
        ? "Say where it is wired in the device, as in " + setting + ": \"name: 7\"."
        : "Add it to the device's '"
            + setting
            + "', which has "
            + DisplayFormat.andList(pins.keySet())
            + ".";
  }
}
