package dev.armature.export;

import dev.armature.base.Location;
import dev.armature.model.robot.Arm;
import java.nio.file.Path;

/** Writes an arm in one format. It is contributed with {@code subject="arm"}. */
public interface ArmExporter {
  /**
   * Writes an arm that keeps the model's rules, all at once or not at all.
   *
   * @param source where warnings about the arm point
   * @throws dev.armature.base.InputException if the output cannot be written
   */
  ExportResult write(Arm arm, Location source, Path output);
}
