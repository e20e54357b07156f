package dev.armature.lang.edit;

import dev.armature.base.Diagnostic.Severity;
import dev.armature.base.Location;
import dev.armature.model.robot.Arm;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a form shows of one arm at one moment. It may be read from any thread.
 *
 * @param arms the names of all the file's arms
 * @param arm the one that is shown; empty if none can be
 * @param description its notation, and the arm that it is derived from
 * @param derived whether its joints and links are another arm's
 * @param ownTool whether it declares a tool itself
 * @param model a copy that must not be changed; null if errors keep the arm from being built
 */
public record ArmFormModel(
    List<String> arms,
    String arm,
    String description,
    boolean derived,
    boolean ownTool,
    Map<PropertyTable.TableTopic, PropertyTable> tables,
    List<CellProblem> problems,
    @Nullable Arm model) {

  /** Something wrong, with its cell and its location in the text if it has them. */
  public record CellProblem(
      Severity severity,
      String message,
      PropertyTable.@Nullable PropertyCell cell,
      @Nullable Location location) {}

  /** A form with no arm, and the problems that explain why. */
  public static ArmFormModel empty(List<CellProblem> problems) {
    return new ArmFormModel(List.of(), "", "", false, false, Map.of(), problems, null);
  }

  public PropertyTable table(PropertyTable.TableTopic topic) {
    return tables.getOrDefault(topic, PropertyTable.EMPTY);
  }

  public Optional<PropertyTable.PropertyCell> cell(ArmPartId partId, ArmProperty property) {
    return find(tables, partId, property);
  }

  static Optional<PropertyTable.PropertyCell> find(
      Map<PropertyTable.TableTopic, PropertyTable> tables, ArmPartId partId, ArmProperty property) {
    return cells(tables)
        .filter(c -> c.partId().equals(partId) && c.property() == property)
        .findFirst();
  }

  static Stream<PropertyTable.PropertyCell> cells(
      Map<PropertyTable.TableTopic, PropertyTable> tables) {
    return tables.values().stream()
        .flatMap(table -> table.rows().stream())
        .flatMap(row -> row.cells().stream())
        .filter(cell -> cell.content().state() != CellContent.CellState.ABSENT);
  }
}
