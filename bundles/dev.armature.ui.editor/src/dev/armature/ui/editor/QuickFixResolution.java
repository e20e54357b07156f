package dev.armature.ui.editor;

import dev.armature.base.DiagnosticCode;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.fix.QuickFix;
import dev.armature.lang.ide.text.SourceEdit;
import dev.armature.ui.common.TextEditors;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IMarkerResolution2;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** A quick fix, for the Problems view and for the editor's own list. */
record QuickFixResolution(ProgramText program, QuickFix fix)
    implements IMarkerResolution2, ICompletionProposal {
  /** The fixes for a diagnostic that underlines some characters. */
  static Stream<QuickFixResolution> all(
      ProgramText program, DiagnosticCode code, int offset, int end) {
    return QuickFix.all(program, code, offset, end).stream()
        .map(fix -> new QuickFixResolution(program, fix));
  }

  @Override
  public void run(IMarker marker) {
    run();
  }

  @Override
  public void apply(IDocument document) {
    // The list is still open, and working out the edits lets the workbench run.
    Display.getCurrent().asyncExec(this::run);
  }

  private void run() {
    try {
      ITextEditor editor = EditorSupport.open(fix.fileIn(program));
      EditorSupport.runWithBusyCursor(fix.edits()).ifPresent(edits -> applyEdits(editor, edits));
    } catch (PartInitException e) {
      ILog.get().log(e.getStatus());
    }
  }

  private void applyEdits(ITextEditor editor, List<SourceEdit> edits) {
    if (!TextEditors.document(editor).get().equals(program.sources().text(fix.fileIn(program)))) {
      EditorSupport.showError(
          editor, "The text has changed since this fix was offered. Ask for it again.");
    } else if (edits.isEmpty()) {
      EditorSupport.showError(
          editor,
          "The fix was tried, and the motion still fails. Change its target or its options.");
    } else {
      EditorSupport.apply(editor, edits);
      SourceEdit first =
          edits.stream().min(Comparator.comparingInt(SourceEdit::offset)).orElseThrow();
      editor.selectAndReveal(first.offset() + first.text().length(), 0);
    }
  }

  @Override
  public String getLabel() {
    return fix.title();
  }

  @Override
  public String getDisplayString() {
    return fix.title();
  }

  @Override
  public Image getImage() {
    return EditorSupport.icon("template");
  }

  @Override
  public @Nullable String getDescription() {
    return null;
  }

  @Override
  public @Nullable String getAdditionalProposalInfo() {
    return null;
  }

  @Override
  public @Nullable Point getSelection(IDocument document) {
    return null;
  }

  @Override
  public @Nullable IContextInformation getContextInformation() {
    return null;
  }
}
