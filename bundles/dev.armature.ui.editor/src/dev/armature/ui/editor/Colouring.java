package dev.armature.ui.editor;

import dev.armature.lang.ide.text.Highlight;
import dev.armature.ui.parts.Widgets;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.jspecify.annotations.Nullable;

/**
 * Colours a program by the same tokens that the parser sees, so a name is never shown as a keyword.
 */
public final class Colouring extends PresentationReconciler {
  /** A kind of token's colour on a light and on a dark background. */
  private enum Style {
    KEYWORD(0x8a2b8f, 0xd58fe0, SWT.BOLD),
    ELEMENT(0x1750b5, 0x6fb1f5, SWT.BOLD),
    FUNCTION(0x1750b5, 0x6fb1f5, SWT.NORMAL),
    LABEL(0x5b6675, 0xa3afbf, SWT.NORMAL),
    QUANTITY(0x0a7560, 0x5fd0b5, SWT.NORMAL),
    TEXT(0xa8480a, 0xf0a868, SWT.NORMAL),
    COMMENT(0x707a70, 0x8c988c, SWT.ITALIC);

    private final int light;
    private final int dark;
    private final int font;

    Style(int light, int dark, int font) {
      this.light = light;
      this.dark = dark;
      this.font = font;
    }

    StyleRange range(int offset, int length, boolean onDark) {

      return new StyleRange(offset, length, Widgets.colour(onDark ? dark : light), null, font);
    }
  }

  @Override
  public void install(ITextViewer viewer) {
    var painter = new Painter(viewer);
    setDamager(painter, IDocument.DEFAULT_CONTENT_TYPE);
    setRepairer(painter, IDocument.DEFAULT_CONTENT_TYPE);
    super.install(viewer);
  }

  private static @Nullable Style styleOf(Highlight token) {
    return switch (token.role()) {
      case KEYWORD -> Style.KEYWORD;
      case ELEMENT -> Style.ELEMENT;
      case LABEL -> Style.LABEL;
      case FUNCTION -> Style.FUNCTION;
      case NUMBER, UNIT -> Style.QUANTITY;
      case TEXT -> Style.TEXT;
      case COMMENT -> Style.COMMENT;
      case NAME -> null;
    };
  }

  /** An edit can change what any later word is, so it paints the whole text again. */
  private record Painter(ITextViewer viewer)
      implements IPresentationDamager, IPresentationRepairer {
    @Override
    public void setDocument(IDocument document) {
      // The viewer knows it.
    }

    @Override
    public IRegion getDamageRegion(
        ITypedRegion partition, DocumentEvent event, boolean repartitioned) {
      return partition;
    }

    @Override
    public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
      boolean onDark = Widgets.isDark(viewer.getTextWidget());
      int damageEnd = damage.getOffset() + damage.getLength();
      presentation.setDefaultStyleRange(
          new StyleRange(damage.getOffset(), damage.getLength(), null, null));
      for (Highlight token : Highlight.of(viewer.getDocument().get())) {
        Style style = styleOf(token);
        int from = Math.max(token.offset(), damage.getOffset());
        int to = Math.min(token.end(), damageEnd);
        if (style != null && from < to) {
          presentation.addStyleRange(style.range(from, to - from, onDark));
        }
      }
    }
  }
}
