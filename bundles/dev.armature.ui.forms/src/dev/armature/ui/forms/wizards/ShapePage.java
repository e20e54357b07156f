package dev.armature.ui.forms.wizards;

import dev.armature.lang.edit.Notation;
import dev.armature.lang.edit.starter.NewArm;
import dev.armature.lang.edit.starter.Proposal;
import dev.armature.model.ModelCheck;
import dev.armature.ui.forms.editor.ArmEditor;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Spinner;

/** A new arm, from a starting shape. */
final class ShapePage extends ArmPage {
  private static final List<Notation> NOTATIONS =
      List.of(Notation.DH_STANDARD, Notation.DH_MODIFIED, Notation.SCREWS, Notation.CHAIN);

  private Combo shape;
  private Spinner joints;
  private Combo notation;

  ShapePage() {
    super("New Arm", "Choose a shape to start from. The form then opens, for your own numbers.");
  }

  @Override
  void createSource(Fields fields) {
    shape =
        fields.choice(
            "Shape:",
            Stream.of(NewArm.Shape.values()).map(NewArm.Shape::title).toList(),
            Fields.HALF);
    joints =
        fields.count("Joints:", 3, ModelCheck.MAX_JOINTS - 1); // a table may end in a fixed row
    notation =
        fields.choice("Notation:", NOTATIONS.stream().map(Notation::title).toList(), Fields.WHOLE);
  }

  @Override
  Optional<Function<Proposal.Request, Proposal>> source() {
    NewArm.Shape chosen = NewArm.Shape.values()[shape.getSelectionIndex()];
    Notation written = NOTATIONS.get(notation.getSelectionIndex());
    int count = joints.getSelection();
    joints.setEnabled(chosen.takesCount());
    return Optional.of(
        request -> Proposal.of(NewArm.text(request.name(), written, chosen, count), request));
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
