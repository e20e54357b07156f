package dev.armature.ui.editor;

import dev.armature.lang.ide.explain.Explanation;
import dev.armature.lang.ide.text.Syntax;
import java.util.Optional;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.jspecify.annotations.Nullable;

/** Explains the word under the mouse. The editor asks on a thread of its own. */
public final class Hovers implements ITextHover, ITextHoverExtension, ITextHoverExtension2 {
  @Override
  public @Nullable IRegion getHoverRegion(ITextViewer viewer, int offset) {
    return new Syntax(viewer.getDocument().get())
        .lastFrom(offset)
        .filter(token -> offset <= token.end())
        .map(token -> new Region(token.offset(), token.end() - token.offset()))
        .orElse(new Region(offset, 0));
  }

  @Override
  public @Nullable String getHoverInfo2(ITextViewer viewer, IRegion region) {
    return Optional.ofNullable(viewer.getDocument())
        .flatMap(
            document ->
                Explanation.at(
                    Editors.program(document),
                    region.getOffset() + Math.min(1, region.getLength() / 2)))
        .map(found -> found.info().plain())
        .orElse(null);
  }

  @Deprecated
  @Override
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    return getHoverInfo2(viewer, region);
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return Tooltip.CREATOR;
  }
}
