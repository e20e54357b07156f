package dev.armature.ui.editor;

import dev.armature.lang.ide.explain.HoverResult;
import dev.armature.lang.ide.text.ClauseTree;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.ISourceViewer;
import org.jspecify.annotations.Nullable;

/** Explains the word under the mouse. The editor asks on a thread of its own. */
public final class ProgramHover implements ITextHover, ITextHoverExtension, ITextHoverExtension2 {
  private static final String PROBLEM_TYPES =
      "org\\.eclipse\\.ui\\.workbench\\.texteditor\\.(error|warning|info)";

  private boolean withProblems;

  /** One that shows the problems at the word too, for use without Eclipse's own hover for them. */
  public static ProgramHover withProblems() {
    var hover = new ProgramHover();
    hover.withProblems = true;
    return hover;
  }

  @Override
  public @Nullable IRegion getHoverRegion(ITextViewer viewer, int offset) {
    return new ClauseTree(viewer.getDocument().get())
        .lastFrom(offset)
        .filter(token -> offset <= token.end())
        .map(token -> new Region(token.offset(), token.end() - token.offset()))
        .orElse(new Region(offset, 0));
  }

  @Override
  public @Nullable String getHoverInfo2(ITextViewer viewer, IRegion region) {
    IDocument document = viewer.getDocument();
    if (document == null) {
      return null;
    }
    int offset = region.getOffset() + Math.min(1, region.getLength() / 2);
    List<String> parts = new ArrayList<>();
    if (withProblems
        && viewer instanceof ISourceViewer source
        && source.getAnnotationModel() != null) {
      parts.addAll(problemsAt(source.getAnnotationModel(), offset));
    }
    HoverResult.at(EditorSupport.program(document), offset)
        .ifPresent(found -> parts.add(found.info().plain()));
    return parts.isEmpty() ? null : String.join("\n\n", parts);
  }

  private static List<String> problemsAt(IAnnotationModel model, int offset) {
    List<String> messages = new ArrayList<>();
    model
        .getAnnotationIterator()
        .forEachRemaining(
            annotation -> {
              Position position = model.getPosition(annotation);
              if (annotation.getType().matches(PROBLEM_TYPES)
                  && !annotation.isMarkedDeleted()
                  && position != null
                  && position.includes(offset)) {
                messages.add(annotation.getText());
              }
            });
    return messages;
  }

  @Deprecated
  @Override
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    return getHoverInfo2(viewer, region);
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return HoverControl.CREATOR;
  }
}
