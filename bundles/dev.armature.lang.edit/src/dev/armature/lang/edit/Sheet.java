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
public record Sheet(
    List<String> arms,
    String arm,
    String description,
    boolean derived,
    boolean ownTool,
    Map<Grid.Topic, Grid> grids,
    List<Problem> problems,
    @Nullable Arm model) {

  /** Something wrong, with its cell and its place in the text if it has them. */
  public record Problem(
      Severity severity, String message, Grid.@Nullable Cell cell, @Nullable Location location) {}

  /** A sheet with no arm, which says why. */
  public static Sheet empty(List<Problem> why) {
    return new Sheet(List.of(), "", "", false, false, Map.of(), why, null);
  }

  public Grid grid(Grid.Topic topic) {
    return grids.getOrDefault(topic, Grid.EMPTY);
  }

  public Optional<Grid.Cell> cell(Place place, Field field) {
    return find(grids, place, field);
  }

  static Optional<Grid.Cell> find(Map<Grid.Topic, Grid> grids, Place place, Field field) {
    return cells(grids).filter(c -> c.place().equals(place) && c.field() == field).findFirst();
  }

  static Stream<Grid.Cell> cells(Map<Grid.Topic, Grid> grids) {
    return grids.values().stream()
        .flatMap(grid -> grid.rows().stream())
        .flatMap(row -> row.cells().stream())
        .filter(cell -> cell.content().state() != Content.State.ABSENT);
  }
}
