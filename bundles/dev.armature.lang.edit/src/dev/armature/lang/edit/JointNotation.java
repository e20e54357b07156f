package dev.armature.lang.edit;

import java.util.List;
import java.util.stream.Stream;

/** How an arm's joints are laid out, and so which columns its joint table has. */
public enum JointNotation {
  DH_STANDARD(
      "Standard DH table",
      List.of(
          ArmProperty.THETA,
          ArmProperty.D,
          ArmProperty.A,
          ArmProperty.ALPHA,
          ArmProperty.DIRECTION)),
  DH_MODIFIED(
      "Modified DH table",
      List.of(
          ArmProperty.ALPHA,
          ArmProperty.A,
          ArmProperty.THETA,
          ArmProperty.D,
          ArmProperty.DIRECTION)),
  SCREWS("Screws", List.of(ArmProperty.AXIS, ArmProperty.THROUGH, ArmProperty.DIRECTION)),
  CHAIN("Chain of origins and axes", origin(ArmProperty.AXIS, ArmProperty.DIRECTION)),
  /** A stored model, which reverses a joint by its axis alone. */
  MODEL("Origins and axes", origin(ArmProperty.AXIS));

  private final String title;
  private final List<ArmProperty> columns;

  JointNotation(String title, List<ArmProperty> columns) {
    this.title = title;
    this.columns = columns;
  }

  public String title() {
    return title;
  }

  List<ArmProperty> columns() {
    return columns;
  }

  private static List<ArmProperty> origin(ArmProperty... more) {
    return Stream.concat(ArmProperty.COORDINATES.stream(), Stream.of(more)).toList();
  }
}
