package dev.armature.runtime.driver;

/**
 * Gives the values of the settings that an extension declares, checked against their declarations
 * and with the defaults filled in. Asking for one that has no value is a mistake in the plug-in.
 * Armature implements this, and may add to it.
 */
public interface Settings {
  /** Whether it was given, or has a default. */
  boolean has(String name);

  /** In SI units. */
  double number(String name);

  String text(String name);

  default int whole(String name) {
    return (int) Math.rint(number(name));
  }

  default boolean flag(String name) {
    return Boolean.parseBoolean(text(name));
  }
}
