package dev.armature.ui.forms.editor;

import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.part.EditorActionBarContributor;

/** Connects Undo, Redo and Revert in the menus to the form that is active. */
public final class ArmEditorActions extends EditorActionBarContributor {
  @Override
  public void setActiveEditor(IEditorPart editor) {
    if (editor instanceof ArmEditor form) {
      form.actions().forEach(getActionBars()::setGlobalActionHandler);
      getActionBars().updateActionBars();
    }
  }
}
