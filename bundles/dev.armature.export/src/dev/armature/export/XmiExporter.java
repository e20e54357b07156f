package dev.armature.export;

import dev.armature.model.ModelFiles;
import dev.armature.model.robot.RobotModel;
import java.nio.file.Path;

/** Exports a model in the form in which Armature stores it. */
public final class XmiExporter implements ModelExporter {
  @Override
  public ExportResult write(RobotModel model, Path output) {
    ModelFiles.save(model, output);
    return ExportResult.SILENT;
  }
}
