package dev.armature.ui.editor;

import dev.armature.lang.ide.text.HighlightedToken;
import dev.armature.ui.common.WidgetSupport;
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
public final class SyntaxHighlighter extends PresentationReconciler {
  /** A kind of token's colour on a light and on a dark background. */
  private enum TokenStyle {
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

    TokenStyle(int light, int dark, int font) {
      this.light = light;
      this.dark = dark;
      this.font = font;
    }

    StyleRange range(int offset, int length, boolean onDark) {

      return new StyleRange(
          offset, length, WidgetSupport.colour(onDark ? dark : light), null, font);
    }
  }

  @Override
  public void install(ITextViewer viewer) {
    var presenter = new TokenPresenter(viewer);
    setDamager(presenter, IDocument.DEFAULT_CONTENT_TYPE);
    setRepairer(presenter, IDocument.DEFAULT_CONTENT_TYPE);
    super.install(viewer);
  }

  private static @Nullable TokenStyle styleOf(HighlightedToken token) {
    return switch (token.kind()) {
      case KEYWORD -> TokenStyle.KEYWORD;
      case ELEMENT -> TokenStyle.ELEMENT;
      case LABEL -> TokenStyle.LABEL;
      case FUNCTION -> TokenStyle.FUNCTION;
      case NUMBER, UNIT -> TokenStyle.QUANTITY;
      case TEXT -> TokenStyle.TEXT;
      case COMMENT -> TokenStyle.COMMENT;
      case NAME -> null;
    };
  }

  /** An edit can change what any later word is, so it paints the whole text again. */
  private record TokenPresenter(ITextViewer viewer)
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
      boolean onDark = WidgetSupport.isDark(viewer.getTextWidget());
      int damageEnd = damage.getOffset() + damage.getLength();
      presentation.setDefaultStyleRange(
          new StyleRange(damage.getOffset(), damage.getLength(), null, null));
      for (HighlightedToken token : HighlightedToken.of(viewer.getDocument().get())) {
        TokenStyle style = styleOf(token);
        int from = Math.max(token.offset(), damage.getOffset());
        int to = Math.min(token.end(), damageEnd);
        if (style != null && from < to) {
          presentation.addStyleRange(style.range(from, to - from, onDark));
        }
      }
    }
  }
}
