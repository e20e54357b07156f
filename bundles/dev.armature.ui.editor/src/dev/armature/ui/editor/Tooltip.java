package dev.armature.ui.editor;

import java.text.BreakIterator;
import java.util.Locale;
import java.util.stream.Collectors;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.DefaultInformationControl.IInformationPresenter;
import org.eclipse.jface.text.DefaultInformationControl.IInformationPresenterExtension;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Drawable;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Display;

/**
 * Shows an explanation with its heading in bold. Eclipse's own tooltips read their text as HTML,
 * which a user's comment must never be taken for.
 */
final class Tooltip implements IInformationPresenter, IInformationPresenterExtension {
  static final IInformationControlCreator CREATOR =
      parent -> new DefaultInformationControl(parent, new Tooltip());

  private static final int WIDEST_CHARACTERS = 80;

  @Override
  public String updatePresentation(
      Drawable drawable, String text, TextPresentation styles, int maxWidth, int maxHeight) {
    var gc = new GC(drawable);
    try {
      // Bold letters are wider than those that are measured.
      int width =
          (int)
              (0.9
                  * Math.min(
                      maxWidth,
                      WIDEST_CHARACTERS * gc.getFontMetrics().getAverageCharacterWidth()));
      String shown =
          text.lines().map(line -> wrapped(line, width, gc)).collect(Collectors.joining("\n"));
      styles.addStyleRange(
          new StyleRange(0, Math.max(0, shown.indexOf("\n\n")), null, null, SWT.BOLD));
      return shown;
    } finally {
      gc.dispose();
    }
  }

  @Deprecated
  @Override
  public String updatePresentation(
      Display display, String text, TextPresentation styles, int maxWidth, int maxHeight) {
    return updatePresentation((Drawable) display, text, styles, maxWidth, maxHeight);
  }

  private static String wrapped(String line, int width, GC gc) {
    var wrapped = new StringBuilder();
    BreakIterator breaks = BreakIterator.getLineInstance(Locale.ROOT);
    breaks.setText(line);
    int start = 0;
    for (int from = breaks.first(), to = breaks.next();
        to != BreakIterator.DONE;
        from = to, to = breaks.next()) {
      if (from > start && gc.stringExtent(line.substring(start, to)).x > width) {
        wrapped.append(line.substring(start, from).stripTrailing()).append('\n');
        start = from;
      }
    }
    return wrapped + line.substring(start);
  }
}
