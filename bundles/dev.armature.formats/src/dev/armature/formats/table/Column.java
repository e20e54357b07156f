package dev.armature.formats.table;

import dev.armature.formats.Measure;
import dev.armature.kinematics.Chain;
import java.util.List;

/** A column that a table of numbers must have. */
public record Column(String name, Measure measure) {
  /** A position, then roll, pitch and yaw. */
  public static final List<Column> POSE =
      List.of(length("x"), length("y"), length("z"), angle("roll"), angle("pitch"), angle("yaw"));

  public static Column length(String name) {
    return new Column(name, Measure.LENGTH);
  }

  public static Column angle(String name) {
    return new Column(name, Measure.ANGLE);
  }

  /** One column for each joint. */
  public static List<Column> jointsOf(Chain chain) {
    return chain.joints().stream().map(j -> new Column(j.name(), Measure.of(j.kind()))).toList();
  }
}
