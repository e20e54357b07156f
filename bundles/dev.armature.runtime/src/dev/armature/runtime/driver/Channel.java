package dev.armature.runtime.driver;

/** Describes the servo of one joint. Armature implements this, and may add to it. */
public interface Channel {
  /** The joint's name. */
  String joint();

  /** Its address. If the device gives none, they count up from the extension's {@code firstId}. */
  int id();

  /** Whether the device gives the id. */
  boolean hasId();

  /** The values of the settings that are declared {@code per="servo"}. */
  Settings settings();

  /** How a message names it: "j2 (servo 2)". */
  default String label() {
    return joint() + " (servo " + id() + ")";
  }
}
