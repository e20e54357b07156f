package dev.armature.ui.editor;

import dev.armature.base.Diagnostic;
import dev.armature.base.Location;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.text.LineIndex;
import dev.armature.ui.check.CheckService;
import dev.armature.ui.common.TextEditors;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.jspecify.annotations.Nullable;

/**
 * Offers quick fixes (Ctrl+1) where markers do not: anywhere on a problem's line, and in files
 * outside the workspace.
 */
public final class QuickAssistProcessor implements IQuickAssistProcessor {
  @Override
  public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
    ProgramText program = EditorSupport.program(context.getSourceViewer().getDocument());
    LineIndex lines = program.tree().lines();
    boolean marked = TextEditors.resourceOf(program.path()).isPresent();
    int caret = context.getOffset();
    List<QuickFixResolution> resolutions = new ArrayList<>();
    for (Diagnostic diagnostic :
        CheckService.get()
            .latest(program.path())
            .filter(checked -> checked.text().equals(program.text()))
            .map(checked -> checked.report().diagnostics())
            .orElse(List.of())) {
      Location location = diagnostic.location();
      int offset = lines.offset(location);
      int end = offset + location.length();
      boolean offeredByMarker =
          marked && offset <= caret && caret + Math.max(0, context.getLength()) <= end;
      if (location.file().equals(program.path())
          && location.line() == lines.lineOf(caret) + 1
          && !offeredByMarker) {
        QuickFixResolution.all(program, diagnostic.code(), offset, end).forEach(resolutions::add);
      }
    }
    return resolutions.toArray(ICompletionProposal[]::new);
  }

  @Override
  public boolean canFix(Annotation annotation) {
    return false;
  }

  @Override
  public boolean canAssist(IQuickAssistInvocationContext context) {
    return true;
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }
}
