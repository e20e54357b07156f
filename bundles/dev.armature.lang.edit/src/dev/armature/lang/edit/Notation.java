package dev.armature.lang.edit;

import java.util.List;
import java.util.stream.Stream;

/** How an arm's joints are laid out, and so which columns its joint table has. */
public enum Notation {
  DH_STANDARD(
      "Standard DH table", List.of(Field.THETA, Field.D, Field.A, Field.ALPHA, Field.DIRECTION)),
  DH_MODIFIED(
      "Modified DH table", List.of(Field.ALPHA, Field.A, Field.THETA, Field.D, Field.DIRECTION)),
  SCREWS("Screws", List.of(Field.AXIS, Field.THROUGH, Field.DIRECTION)),
  CHAIN("Chain of origins and axes", origin(Field.AXIS, Field.DIRECTION)),
  /** A stored model, which reverses a joint by its axis alone. */
  MODEL("Origins and axes", origin(Field.AXIS));

  private final String title;
  private final List<Field> columns;

  Notation(String title, List<Field> columns) {
    this.title = title;
    this.columns = columns;
  }

  public String title() {
    return title;
  }

  List<Field> columns() {
    return columns;
  }

  private static List<Field> origin(Field... more) {
    return Stream.concat(Field.COORDINATES.stream(), Stream.of(more)).toList();
  }
}
