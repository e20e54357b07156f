package dev.armature.lang.edit;

import dev.armature.base.Diagnostic;
import dev.armature.base.RefusedException;
import dev.armature.formats.ResourceResolver;
import dev.armature.model.ModelCheck;
import dev.armature.model.ModelFiles;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Mesh;
import dev.armature.model.robot.RobotModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.change.ChangeDescription;
import org.eclipse.emf.ecore.change.util.ChangeRecorder;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;

/** An XMI model that is being edited, and always keeps the model's rules. Safe for threads. */
public final class EditableModel {
  private final Path file;
  private final RobotModel model;
  private RobotModel saved;

  /**
   * Loads a model.
   *
   * @throws dev.armature.base.InputException if it cannot be read, or breaks a rule
   */
  public EditableModel(Path file) {
    this.file = file.toAbsolutePath().normalize();
    model = ModelFiles.load(file);
    saved = EcoreUtil.copy(model);
  }

  /** The arm of that name, or else the model's first. */
  public synchronized ArmFormModel formModel(String name) {
    if (model.getArms().isEmpty()) {
      return ArmFormModel.empty(
          List.of(
              new ArmFormModel.CellProblem(
                  Diagnostic.Severity.INFO, "This model has no arm.", null, null)));
    }
    Arm arm = find(name).orElse(model.getArms().get(0));
    Arm shown = EcoreUtil.copy(arm);
    for (Mesh mesh : EcoreUtil2.getAllContentsOfType(shown, Mesh.class)) {
      mesh.setFile(ResourceResolver.relative(mesh.getFile(), file));
    }
    Map<PropertyTable.TableTopic, PropertyTable> tables =
        PropertyTableBuilder.of(new ModelCellReader(shown));
    return new ArmFormModel(
        model.getArms().stream().map(Arm::getName).toList(),
        arm.getName(),
        JointNotation.MODEL.title(),
        false,
        arm.getTool() != null,
        tables,
        List.copyOf(PropertyTableBuilder.warnings(arm, tables)),
        EcoreUtil.copy(arm));
  }

  /**
   * Changes an arm.
   *
   * @return undoes the change when it is run, redoes it when run again, and so on
   * @throws RefusedException if the model would break a rule; it is then as it was
   */
  public synchronized Runnable apply(String name, ArmEdit edit) throws RefusedException {
    Arm arm =
        find(name).orElseThrow(() -> new RefusedException("The model has no arm '" + name + "'."));
    var recorder = new ChangeRecorder(model);
    try {
      new ModelEditApplier(arm, file).apply(edit);
      for (ModelCheck.ModelProblem problem : ModelCheck.of(model)) {
        throw new RefusedException(problem.message());
      }
      ChangeDescription description = recorder.endRecording();
      return () -> reverse(description);
    } finally {
      if (recorder.isRecording()) {
        recorder.endRecording().apply();
      }
      recorder.dispose();
    }
  }

  /** Whether the model differs from what was last loaded or saved. */
  public synchronized boolean isDirty() {
    return !EcoreUtil.equals(model, saved);
  }

  /**
   * Writes the model.
   *
   * @throws dev.armature.base.InputException if the file cannot be written
   */
  public synchronized void save(Path to) {
    ModelFiles.save(model, to);
    saved = EcoreUtil.copy(model);
  }

  private synchronized void reverse(ChangeDescription description) {
    description.applyAndReverse();
  }

  private Optional<Arm> find(String name) {
    return model.getArms().stream().filter(arm -> arm.getName().equals(name)).findFirst();
  }
}
