package dev.armature.ui.editor;

import dev.armature.base.InputException;
import dev.armature.lang.ide.FormattingEdits;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.text.TypingAssist;
import dev.armature.ui.common.TextEditors;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.search.ui.NewSearchUI;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** A command on the active editor. If it is refused, the status line says why. */
public abstract class EditorHandler extends AbstractHandler {
  /** Lays the program out. */
  public static final class FormatHandler extends EditorHandler {
    @Override
    void run(ITextEditor editor, ProgramText program, ITextSelection selection) {
      try {
        EditorSupport.runWithBusyCursor(() -> FormattingEdits.edits(program.path(), program.text()))
            .filter(edits -> TextEditors.document(editor).get().equals(program.text()))
            .ifPresent(edits -> EditorSupport.apply(editor, edits));
      } catch (InputException e) {
        EditorSupport.showError(
            editor,
            "Cannot format until line "
                + e.diagnostic().location().line()
                + " is corrected: "
                + e.getMessage());
      }
    }
  }

  /** Turns the selected lines into comments, or back. */
  public static final class ToggleCommentHandler extends EditorHandler {
    @Override
    void run(ITextEditor editor, ProgramText program, ITextSelection selection) {
      EditorSupport.apply(
          editor,
          TypingAssist.toggleComment(
              program.text(),
              selection.getOffset(),
              selection.getOffset() + selection.getLength()));
    }
  }

  /** Lists the uses of the name at the caret in the Search view. */
  public static final class FindReferencesHandler extends EditorHandler {
    @Override
    void run(ITextEditor editor, ProgramText program, ITextSelection selection) {
      program
          .tree()
          .tokenAt(selection.getOffset())
          .filter(token -> !token.isHidden())
          .ifPresentOrElse(
              token ->
                  NewSearchUI.runQueryInBackground(new ReferenceSearch(program, token).getQuery()),
              () -> EditorSupport.showError(editor, "Put the caret on a name, to find its uses."));
    }
  }

  @Override
  public final @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    if (HandlerUtil.getActiveEditor(event) instanceof ITextEditor editor) {
      try {
        run(
            editor,
            EditorSupport.program(TextEditors.document(editor)),
            (ITextSelection) editor.getSelectionProvider().getSelection());
      } catch (InputException e) {
        EditorSupport.showError(editor, e.getMessage());
      } catch (CoreException e) {
        throw new ExecutionException(e.getMessage(), e);
      }
    }
    return null;
  }

  abstract void run(ITextEditor editor, ProgramText program, ITextSelection selection)
      throws CoreException;
}
