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
final class HoverControl implements IInformationPresenter, IInformationPresenterExtension {
  static final IInformationControlCreator CREATOR =
      parent -> new DefaultInformationControl(parent, new HoverControl());

  private static final int MAX_CHARACTERS = 80;

  /** How much wider bold letters are than those that are measured. */
  private static final double BOLD_WIDTH = 1.15;

  @Override
  public String updatePresentation(
      Drawable drawable, String text, TextPresentation styles, int maxWidth, int maxHeight) {
    var gc = new GC(drawable);
    try {
      double preferredWidth = MAX_CHARACTERS * gc.getFontMetrics().getAverageCharacterWidth();
      // Below a problem's message, no limit is given.
      double width = maxWidth > 0 ? Math.min(maxWidth, preferredWidth) : preferredWidth;
      int split = text.contains("\n\n") ? text.indexOf("\n\n") : text.length();
      String heading = wrapped(text.substring(0, split), width / BOLD_WIDTH, gc);
      styles.addStyleRange(new StyleRange(0, heading.length(), null, null, SWT.BOLD));
      return heading + wrapped(text.substring(split), width, gc);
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

  private static String wrapped(String text, double width, GC gc) {
    return text.lines().map(line -> wrappedLine(line, width, gc)).collect(Collectors.joining("\n"));
  }

  /** A number stays with its unit. */
  private static String wrappedLine(String line, double width, GC gc) {
    var wrapped = new StringBuilder();
    BreakIterator breaks = BreakIterator.getLineInstance(Locale.ROOT);
    breaks.setText(line);
    int start = 0;
    int last = 0;
    for (int next = breaks.next(); next != BreakIterator.DONE; next = breaks.next()) {
      if (next > 1
          && next < line.length()
          && Character.isDigit(line.charAt(next - 2))
          && line.charAt(next - 1) == ' ') {
        continue;
      }
      if (last > start && gc.stringExtent(line.substring(start, next).stripTrailing()).x > width) {
        wrapped.append(line.substring(start, last).stripTrailing()).append('\n');
        start = last;
      }
      last = next;
    }
    return wrapped + line.substring(start);
  }
}
