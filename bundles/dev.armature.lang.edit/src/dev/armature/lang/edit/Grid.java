package dev.armature.lang.edit;

import java.util.List;

/** One table of an arm. Every row has a cell for each column. */
public record Grid(List<Field> columns, List<Row> rows) {
  public static final Grid EMPTY = new Grid(List.of(), List.of());

  /** The tables that there are. */
  public enum Topic {
    JOINTS,
    LIMITS,
    SHAPES,
    MASSES,
    TOOL,
    FRAMES
  }

  /** A row, with the label that stands before it. */
  public record Row(Place place, String label, List<Cell> cells) {}

  /**
   * A cell.
   *
   * @param unit what a bare number is taken to be in; may be empty
   * @param choices all that may be entered; empty if the entry is free
   */
  public record Cell(
      Place place, Field field, Content content, String unit, List<String> choices) {}
}
