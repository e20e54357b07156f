package dev.armature.interpreter.run;

import dev.armature.kinematics.Vector3;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.Dimension;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A variable as a debugger shows it. Immutable, and safe on any thread.
 *
 * @param type empty for a group
 * @param text the value with its units
 * @param parts what it expands to, made when asked for
 */
public record VariableSnapshot(
    String name, String type, String text, Supplier<List<VariableSnapshot>> parts) {
  static VariableSnapshot of(String name, Value value) {
    String type = value.type().widened().describe().replaceFirst("^an? ", "");
    return new VariableSnapshot(name, type, value.show(), () -> partsOf(value));
  }

  static VariableSnapshot text(String name, String text) {
    return new VariableSnapshot(name, "", text, List::of);
  }

  /** Its text has the plain values among its parts, so that they show without expanding it. */
  static VariableSnapshot group(String name, List<VariableSnapshot> parts) {
    String text =
        parts.stream()
            .map(part -> part.name() + (part.parts().get().isEmpty() ? ": " + part.text() : ""))
            .collect(Collectors.joining(", "));
    return new VariableSnapshot(name, "", text, () -> parts);
  }

  private static List<VariableSnapshot> partsOf(Value value) {
    if (value instanceof Value.PoseValue pose) {
      Vector3 angles = pose.pose().rotation().rollPitchYaw();
      return Stream.concat(
              three(pose.pose().position(), Dimension.LENGTH, "x", "y", "z"),
              three(angles, Dimension.ANGLE, "roll", "pitch", "yaw"))
          .toList();
    }
    if (value instanceof Value.PointValue point) {
      return three(point.point(), Dimension.LENGTH, "x", "y", "z").toList();
    }
    if (value instanceof Value.JointsValue joints) {
      return each(joints.values(), joints.names());
    }
    return value instanceof Value.ListValue list ? each(list.values(), List.of()) : List.of();
  }

  private static Stream<VariableSnapshot> three(Vector3 v, Dimension dimension, String... names) {
    double[] amounts = {v.x(), v.y(), v.z()};
    return IntStream.range(0, amounts.length)
        .mapToObj(i -> of(names[i], new Value.Quantity(amounts[i], dimension)));
  }

  private static List<VariableSnapshot> each(List<? extends Value> values, List<String> names) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> of(names.isEmpty() ? "[" + i + "]" : names.get(i), values.get(i)))
        .toList();
  }
}
