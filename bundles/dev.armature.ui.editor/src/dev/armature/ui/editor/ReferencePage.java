package dev.armature.ui.editor;

import dev.armature.base.Location;
import dev.armature.lang.ide.navigate.References.Reference;
import dev.armature.lang.ide.text.Span;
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
    Comparator<Span> order = Comparator.comparing(Span::file).thenComparingInt(Span::offset);
    table.setContentProvider(
        (IStructuredContentProvider)
            result ->
                Stream.of(((ReferenceSearch) result).getElements())
                    .map(Reference.class::cast)
                    .sorted(Comparator.comparing(Reference::span, order))
                    .toArray());
    table.setLabelProvider(
        LabelProvider.createTextImageProvider(
            element -> {
              var reference = (Reference) element;
              return Location.of(reference.span().file(), reference.line()).brief()
                  + "   "
                  + reference.text();
            },
            element -> Editors.icon(((Reference) element).declares() ? "value" : "word")));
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
    Editors.reveal(
        new Span(((Reference) match.getElement()).span().file(), offset, offset + length));
    if (!activate) {
      getSite().getPage().activate(getViewPart());
    }
  }
}
