package dev.armature.formats.table;

import dev.armature.formats.MeasureKind;
import dev.armature.kinematics.Chain;
import java.util.List;

/** A column that a table of numbers must have. */
public record TableColumn(String name, MeasureKind measure) {
  /** A position, then roll, pitch and yaw. */
  public static final List<TableColumn> POSE =
      List.of(length("x"), length("y"), length("z"), angle("roll"), angle("pitch"), angle("yaw"));

  public static TableColumn length(String name) {
    return new TableColumn(name, MeasureKind.LENGTH);
  }

  public static TableColumn angle(String name) {
    return new TableColumn(name, MeasureKind.ANGLE);
  }

  /** One column for each joint. */
  public static List<TableColumn> jointsOf(Chain chain) {
    return chain.joints().stream()
        .map(j -> new TableColumn(j.name(), MeasureKind.of(j.kind())))
        .toList();
  }
}
