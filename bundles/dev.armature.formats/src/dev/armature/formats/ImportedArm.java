package dev.armature.formats;

import dev.armature.base.Diagnostic;
import dev.armature.model.robot.Arm;
import java.util.List;

/** An arm from another program's file. It keeps the rules of the model. */
public record ImportedArm(Arm arm, List<Diagnostic> warnings) {
  public ImportedArm {
    warnings = List.copyOf(warnings);
  }
}
