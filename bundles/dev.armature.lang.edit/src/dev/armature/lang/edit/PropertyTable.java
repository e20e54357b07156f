package dev.armature.lang.edit;

import java.util.List;

/** One table of an arm. Every row has a cell for each column. */
public record PropertyTable(List<ArmProperty> columns, List<PropertyRow> rows) {
  public static final PropertyTable EMPTY = new PropertyTable(List.of(), List.of());

  /** The tables that there are. */
  public enum TableTopic {
    JOINTS,
    LIMITS,
    SHAPES,
    MASSES,
    TOOL,
    FRAMES
  }

  /** A row, with the label that stands before it. */
  public record PropertyRow(ArmPartId partId, String label, List<PropertyCell> cells) {}

  /**
   * A cell.
   *
   * @param unit what a bare number is taken to be in; may be empty
   * @param choices all that may be entered; empty if the entry is free
   */
  public record PropertyCell(
      ArmPartId partId,
      ArmProperty property,
      CellContent content,
      String unit,
      List<String> choices) {}
}
