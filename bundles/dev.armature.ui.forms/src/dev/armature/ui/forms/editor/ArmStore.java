package dev.armature.ui.forms.editor;

import dev.armature.base.RefusedException;
import dev.armature.lang.edit.ArmEdit;
import dev.armature.lang.edit.ArmFormModel;
import dev.armature.ui.common.TextEditors;
import java.nio.file.Path;
import org.eclipse.core.commands.operations.IUndoContext;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.PartInitException;

/**
 * Holds the content that a form edits: a text buffer or an XMI model. All but {@link #read} and
 * {@link #prepare} is for the UI thread.
 */
interface ArmStore {
  /** Is notified, on any thread, of what happens to the content and to its file. */
  interface StoreListener {
    void changed();

    /** The content is the same, but it has been saved, or what it imports may have changed. */
    void stateChanged();

    void moved(IEditorInput to);

    void deleted();
  }

  /** The part of a change that is left to the UI thread. */
  interface StoreCommit {
    /** False if the content has changed since, so that the change must be prepared again. */
    boolean run() throws RefusedException;
  }

  ArmFormModel read(String arm);

  StoreCommit prepare(String arm, ArmEdit change) throws RefusedException;

  IUndoContext undoContext();

  boolean isDirty();

  /** Whether another program has written the file since it was read. */
  boolean isStale();

  void save() throws CoreException;

  void revert() throws CoreException;

  /** Follows the file to its new place, keeping what is not saved. */
  void moveTo(IEditorInput input) throws CoreException;

  void dispose();

  static Path pathOf(IEditorInput input) throws PartInitException {
    return TextEditors.pathOf(input)
        .orElseThrow(
            () ->
                new PartInitException(
                    input.getName() + " is not a file on this computer. Save it first."));
  }
}
