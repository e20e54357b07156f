package dev.armature.ui.editor;

import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.complete.CompletionResult;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.jspecify.annotations.Nullable;

/** Computes completion proposals. The editor asks on a thread of its own. */
public final class ContentAssistProcessor implements IContentAssistProcessor {
  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    ProgramText program = EditorSupport.program(viewer.getDocument());
    if (offset > program.text().length()) {
      return new ICompletionProposal[0]; // typing has gone on
    }
    CompletionResult completion = CompletionResult.at(program, offset);
    String typed = program.text().substring(completion.offset(), offset);
    return completion.proposals().stream()
        .map(proposal -> new EditorProposal(completion, proposal, offset))
        .filter(candidate -> candidate.matches(typed))
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public IContextInformation @Nullable [] computeContextInformation(
      ITextViewer viewer, int offset) {
    return null;
  }

  @Override
  public char @Nullable [] getContextInformationAutoActivationCharacters() {
    return null;
  }

  @Override
  public @Nullable IContextInformationValidator getContextInformationValidator() {
    return null;
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }
}
