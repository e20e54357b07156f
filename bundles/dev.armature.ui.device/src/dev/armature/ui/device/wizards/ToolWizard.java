package dev.armature.ui.device.wizards;

import dev.armature.calibration.TextChangePreview;
import dev.armature.calibration.ToolFit;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Tool;
import dev.armature.scene.ArmWorld;
import dev.armature.ui.common.LatestResultJob.Computation;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.wizard.Wizard;

/**
 * Calibrates a tool centre point with the arm in the 3D view, which is simulated or mirrors a real
 * one.
 */
final class ToolWizard extends Wizard {
  private final Path file;
  private final TouchPage touches;
  private final ReviewPage review = new ReviewPage(this::change);

  ToolWizard(ProgramAnalysis program, ArmWorld shown) {
    file = program.files().get(0).path();
    setWindowTitle("Calibrate Tool");
    touches =
        new TouchPage(
            shown,
            tools(program, shown.arm().arm().getName()).map(Tool::getName).distinct().toList());
    addPage(touches);
    addPage(review);
  }

  /** The arm's own comes first, since other arms' tools may have its name. */
  private static Stream<Tool> tools(ProgramAnalysis program, String arm) {
    return Stream.concat(
        program.declared(Arm.class).stream()
            .filter(a -> a.getName().equals(arm))
            .map(Arm::getTool)
            .filter(Objects::nonNull),
        program.declared(Tool.class).stream());
  }

  /** The program is read anew, since it can be edited while this is open. */
  private Computation<TextChangePreview> change() {
    ToolFit fit = touches.fit();
    String name = touches.tool();
    return cancelled -> {
      ProgramAnalysis program = CalibrateHandler.read(file);
      Optional<Tool> tool =
          tools(program, touches.arm()).filter(t -> name.equals(t.getName())).findFirst();
      return tool.isPresent() ? fit.writeTo(program, tool.get()) : fit.declare(program, name);
    };
  }

  @Override
  public boolean performFinish() {
    return review.apply();
  }
}
