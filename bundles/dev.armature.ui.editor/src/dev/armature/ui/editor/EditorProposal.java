package dev.armature.ui.editor;

import dev.armature.lang.ide.complete.CompletionEntry;
import dev.armature.lang.ide.complete.CompletionResult;
import dev.armature.lang.ide.complete.Snippet;
import dev.armature.lang.ide.text.LineIndex;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension3;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.jspecify.annotations.Nullable;

/** A proposal in the completion list. Tab then goes through the fields of what it inserts. */
final class EditorProposal
    implements ICompletionProposal,
        ICompletionProposalExtension2,
        ICompletionProposalExtension3,
        ICompletionProposalExtension6 {
  private final CompletionResult completion;
  private final CompletionEntry proposal;

  /** How much of the word lies after the caret. */
  private final int tail;

  private @Nullable Point selection;

  EditorProposal(CompletionResult completion, CompletionEntry proposal, int caret) {
    this.completion = completion;
    this.proposal = proposal;
    tail = completion.end() - caret;
  }

  /**
   * The list opens by itself as one types, and takes the Enter key. So once a word is whole, only
   * its own templates stay: Enter after {@code 5 m} must begin a line, and not make it {@code mm}.
   */
  boolean matches(String typed) {
    boolean complete =
        completion.proposals().stream().anyMatch(other -> other.snippet().text().equals(typed));
    return complete
        ? proposal.word().equals(typed) && proposal.kind() == CompletionEntry.ProposalKind.TEMPLATE
        : proposal.matches(typed);
  }

  @Override
  public boolean validate(IDocument document, int caret, @Nullable DocumentEvent event) {
    try {
      return caret >= completion.offset()
          && matches(document.get(completion.offset(), caret - completion.offset()));
    } catch (BadLocationException gone) {
      return false;
    }
  }

  @Override
  public void apply(ITextViewer viewer, char trigger, int stateMask, int caret) {
    IDocument document = viewer.getDocument();
    int start = completion.offset();
    var lines = new LineIndex(document.get());
    Snippet snippet =
        proposal
            .snippet()
            .withBreaks(
                TextUtilities.getDefaultLineDelimiter(document)
                    + lines.indent(lines.lineOf(start)));
    // A word that only begins at the caret is not the one being completed.
    boolean replacesTail = caret > start || proposal.kind() == CompletionEntry.ProposalKind.FILE;
    try {
      document.replace(start, caret - start + (replacesTail ? tail : 0), snippet.text());
      List<Snippet.SnippetField> fields = new ArrayList<>(snippet.fields());
      int exit = start + snippet.text().length();
      if (!fields.isEmpty()
          && fields.get(fields.size() - 1).offset() == fields.get(fields.size() - 1).end()) {
        exit = start + fields.remove(fields.size() - 1).offset();
      }
      selection = fields.isEmpty() ? new Point(exit, 0) : link(viewer, fields, exit);
    } catch (BadLocationException e) {
      ILog.get().error("The text changed under a completion", e);
    }
  }

  private Point link(ITextViewer viewer, List<Snippet.SnippetField> fields, int exit)
      throws BadLocationException {
    var model = new LinkedModeModel();
    for (Snippet.SnippetField field : fields) {
      var group = new LinkedPositionGroup();
      group.addPosition(
          new LinkedPosition(
              viewer.getDocument(),
              completion.offset() + field.offset(),
              field.end() - field.offset(),
              fields.indexOf(field)));
      model.addGroup(group);
    }
    model.forceInstall();
    var mode = new EditorLinkedModeUI(model, viewer);
    mode.setExitPosition(viewer, exit, 0, Integer.MAX_VALUE);
    mode.setCyclingMode(LinkedModeUI.CYCLE_NEVER);
    mode.enter();
    return new Point(mode.getSelectedRegion().getOffset(), mode.getSelectedRegion().getLength());
  }

  @Override
  public StyledString getStyledDisplayString() {
    return new StyledString(proposal.word())
        .append(
            proposal.detail().isEmpty() ? "" : "  " + proposal.detail(),
            StyledString.QUALIFIER_STYLER);
  }

  @Override
  public String getDisplayString() {
    return getStyledDisplayString().getString();
  }

  @Override
  public Image getImage() {
    return EditorSupport.icon(
        switch (proposal.kind()) {
          case KEYWORD, WORD, TYPE -> "word";
          case TEMPLATE -> "template";
          case ELEMENT -> "body";
          case LABEL -> "label";
          case UNIT -> "unit";
          case NAME -> "value";
          case SEQUENCE -> "sequence";
          case FUNCTION -> "function";
          case JOINT -> "joint";
          case PLUGIN -> "plug";
          case FILE, FOLDER -> "file";
        });
  }

  @Override
  public String getAdditionalProposalInfo() {
    return proposal.info().plain();
  }

  @Override
  public IInformationControlCreator getInformationControlCreator() {
    return HoverControl.CREATOR;
  }

  @Override
  public @Nullable Point getSelection(IDocument document) {
    return selection;
  }

  @Override
  public CharSequence getPrefixCompletionText(IDocument document, int caret) {
    return proposal.word();
  }

  @Override
  public int getPrefixCompletionStart(IDocument document, int caret) {
    return completion.offset();
  }

  @Override
  public @Nullable IContextInformation getContextInformation() {
    return null;
  }

  @Override
  public void apply(IDocument document) {
    // The editor calls the method that has a viewer.
  }

  @Override
  public void selected(ITextViewer viewer, boolean smartToggle) {
    // Nothing is shown in the text until it is applied.
  }

  @Override
  public void unselected(ITextViewer viewer) {
    // Nor is there anything to take away.
  }
}
