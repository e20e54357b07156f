package dev.armature.export;

import dev.armature.model.robot.RobotModel;
import java.nio.file.Path;

/** Writes a whole model in one format. It is contributed with {@code subject="model"}. */
public interface ModelExporter {
  /**
   * Writes every arm, tool, cell and device, all at once or not at all.
   *
   * @throws dev.armature.base.InputException if the output cannot be written
   */
  ExportResult write(RobotModel model, Path output);
}
