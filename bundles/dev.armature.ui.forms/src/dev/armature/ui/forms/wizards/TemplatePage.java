package dev.armature.ui.forms.wizards;

import dev.armature.lang.edit.JointNotation;
import dev.armature.lang.edit.starter.ArmTemplate;
import dev.armature.lang.edit.starter.NewArmFile;
import dev.armature.model.ModelCheck;
import dev.armature.ui.forms.editor.ArmEditor;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Spinner;

/** A new arm, from a starting shape. */
final class TemplatePage extends ArmPage {
  private static final List<JointNotation> NOTATIONS =
      List.of(
          JointNotation.DH_STANDARD,
          JointNotation.DH_MODIFIED,
          JointNotation.SCREWS,
          JointNotation.CHAIN);

  private Combo shape;
  private Spinner joints;
  private Combo notation;

  TemplatePage() {
    super("New Arm", "Choose a shape to start from. The form then opens, for your own numbers.");
  }

  @Override
  void createSource(WizardFields fields) {
    shape =
        fields.choice(
            "Shape:",
            Stream.of(ArmTemplate.TemplateKind.values())
                .map(ArmTemplate.TemplateKind::title)
                .toList(),
            WizardFields.HALF_ROW);
    joints =
        fields.count("Joints:", 3, ModelCheck.MAX_JOINTS - 1); // a table may end in a fixed row
    notation =
        fields.choice(
            "Notation:",
            NOTATIONS.stream().map(JointNotation::title).toList(),
            WizardFields.FULL_ROW);
  }

  @Override
  Optional<Function<NewArmFile.NewArmRequest, NewArmFile>> source() {
    ArmTemplate.TemplateKind chosen = ArmTemplate.TemplateKind.values()[shape.getSelectionIndex()];
    JointNotation written = NOTATIONS.get(notation.getSelectionIndex());
    int count = joints.getSelection();
    joints.setEnabled(chosen.takesCount());
    return Optional.of(
        request ->
            NewArmFile.of(ArmTemplate.text(request.name(), written, chosen, count), request));
  }

  @Override
  boolean offersLimits() {
    return false;
  }

  @Override
  String editor() {
    return ArmEditor.ID;
  }
}
