package dev.armature.formats.yaml;

import dev.armature.base.Location;
import java.util.List;
import java.util.Map;

/** A YAML value, with aliases and merge keys resolved. */
public sealed interface Yaml {
  Location location();

  /**
   * A single value.
   *
   * @param tag such as "!degrees"; empty unless the file gives one of its own
   */
  record Scalar(String text, String tag, Location location) implements Yaml {}

  /** A list. */
  record Sequence(List<Yaml> items, Location location) implements Yaml {}

  /** Values by name, in the file's order. */
  record Mapping(Map<String, Entry> entries, Location location) implements Yaml {}

  /** A mapping's value, and where its name stands. */
  record Entry(Yaml value, Location location) {}
}
