package dev.armature.ui.editor;

import dev.armature.base.Location;
import dev.armature.lang.ide.navigate.ReferenceFinder.NameReference;
import dev.armature.lang.ide.text.SourceRange;
import java.util.Comparator;
import java.util.stream.Stream;
import org.eclipse.jface.viewers.IStructuredContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.search.ui.text.AbstractTextSearchViewPage;
import org.eclipse.search.ui.text.Match;
import org.eclipse.ui.PartInitException;

/** Lists references in the Search view, each with its line of text. */
public final class ReferencePage extends AbstractTextSearchViewPage {
  public ReferencePage() {
    super(FLAG_LAYOUT_FLAT);
  }

  @Override
  protected void configureTableViewer(TableViewer table) {
    Comparator<SourceRange> order =
        Comparator.comparing(SourceRange::file).thenComparingInt(SourceRange::offset);
    table.setContentProvider(
        (IStructuredContentProvider)
            result ->
                Stream.of(((ReferenceSearch) result).getElements())
                    .map(NameReference.class::cast)
                    .sorted(Comparator.comparing(NameReference::range, order))
                    .toArray());
    table.setLabelProvider(
        LabelProvider.createTextImageProvider(
            element -> {
              var reference = (NameReference) element;
              return Location.of(reference.range().file(), reference.line()).fileAndLine()
                  + "   "
                  + reference.text();
            },
            element ->
                EditorSupport.icon(((NameReference) element).declares() ? "value" : "word")));
  }

  @Override
  protected void configureTreeViewer(TreeViewer tree) {
    throw new IllegalStateException("References are shown as a list");
  }

  @Override
  protected void elementsChanged(Object[] elements) {
    clear();
  }

  @Override
  protected void clear() {
    getViewer().refresh();
  }

  @Override
  protected void showMatch(Match match, int offset, int length, boolean activate)
      throws PartInitException {
    EditorSupport.reveal(
        new SourceRange(
            ((NameReference) match.getElement()).range().file(), offset, offset + length));
    if (!activate) {
      getSite().getPage().activate(getViewPart());
    }
  }
}
