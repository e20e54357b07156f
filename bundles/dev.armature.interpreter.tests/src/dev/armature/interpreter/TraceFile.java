package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.interpreter.run.RunOptions;
import dev.armature.interpreter.run.RunResult;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.Vector3;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A trace file, read back as a user's script would read it. */
record TraceFile(RunResult result, String header, List<double[]> rows) {
  /** What finite differences may exceed a limit by, as a part of it. */
  private static final double SLACK = 1e-5;

  static TraceFile of(String program, Path folder) throws Exception {
    return of(program, folder, RunOptions.DEFAULT_RATE);
  }

  static TraceFile of(String program, Path folder, double rate) throws Exception {
    Path file = folder.resolve("trace.csv");
    Programs.RunOutput ran =
        Programs.run(Programs.analyse(program), null, new RunOptions(rate, file, null));
    assertTrue(ran.result().isPresent(), () -> ran.diagnostics() + "\n" + program);
    List<String> lines = Files.readAllLines(file);
    return new TraceFile(
        ran.result().get(),
        lines.get(0),
        lines.stream()
            .skip(1)
            .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList());
  }

  double time(int row) {
    return rows.get(row)[0];
  }

  /** A joint's value; the arm stands still before the first row and after the last. */
  double joint(int row, int joint) {
    return rows.get(Math.max(0, Math.min(rows.size() - 1, row)))[1 + joint];
  }

  Vector3 tool(int row) {
    int x = 1 + result.chain().size();
    return new Vector3(rows.get(row)[x], rows.get(row)[x + 1], rows.get(row)[x + 2]);
  }

  /** The backward difference of that order, over the period to that power. */
  double derivative(int order, int row, int joint) {
    return order == 0
        ? joint(row, joint)
        : (derivative(order - 1, row, joint) - derivative(order - 1, row - 1, joint)) / time(1);
  }

  void assertWithinLimits(boolean jerk, String context) {
    Chain chain = result.chain();
    for (int row = 0; row < rows.size() + 3; row++) {
      for (int j = 0; j < chain.size(); j++) {
        Joint joint = chain.joints().get(j);
        assertTrue(joint.range().contains(joint(row, j)), context);
        double[] limits = {
          joint.limits().speed(), joint.limits().acceleration(), joint.limits().jerk()
        };
        for (int order = 1; order <= (jerk ? 3 : 2); order++) {
          double value = Math.abs(derivative(order, row, j));
          if (value > limits[order - 1] * (1 + SLACK)) {
            assertEquals(
                limits[order - 1],
                value,
                "derivative " + order + " of " + joint.name() + " in row " + row + "\n" + context);
          }
        }
      }
    }
  }
}
