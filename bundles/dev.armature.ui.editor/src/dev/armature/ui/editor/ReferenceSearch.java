package dev.armature.ui.editor;

import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.navigate.ReferenceFinder;
import dev.armature.lang.ide.navigate.ReferenceFinder.NameReference;
import dev.armature.lang.syntax.SourceToken;
import dev.armature.ui.common.TextEditors;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.search.ui.ISearchQuery;
import org.eclipse.search.ui.ISearchResult;
import org.eclipse.search.ui.text.AbstractTextSearchResult;
import org.eclipse.search.ui.text.IEditorMatchAdapter;
import org.eclipse.search.ui.text.IFileMatchAdapter;
import org.eclipse.search.ui.text.Match;
import org.jspecify.annotations.Nullable;

/** The uses of a name, as a result in the Search view. Each element is one reference. */
public final class ReferenceSearch extends AbstractTextSearchResult implements IFileMatchAdapter {
  private final Path file;
  private final SourceToken name;
  private final ReferenceQuery query = new ReferenceQuery();

  private final class ReferenceQuery implements ISearchQuery {
    @Override
    public IStatus run(IProgressMonitor monitor) {
      removeAll();
      try {
        List<NameReference> found =
            ReferenceFinder.at(EditorSupport.program(file), name.offset() + 1)
                .map(ReferenceFinder::all)
                .orElse(List.of());
        addMatches(
            found.stream()
                .map(r -> new Match(r, r.range().offset(), r.range().length()))
                .toArray(Match[]::new));
        return Status.OK_STATUS;
      } catch (InputException unreadable) {
        return Status.CANCEL_STATUS;
      }
    }

    @Override
    public String getLabel() {
      return "Finding the uses of '" + name.text() + "'";
    }

    /** The name may have moved since. */
    @Override
    public boolean canRerun() {
      return false;
    }

    @Override
    public boolean canRunInBackground() {
      return true;
    }

    @Override
    public ISearchResult getSearchResult() {
      return ReferenceSearch.this;
    }
  }

  ReferenceSearch(ProgramText program, SourceToken name) {
    file = program.path();
    this.name = name;
  }

  @Override
  public ISearchQuery getQuery() {
    return query;
  }

  @Override
  public String getLabel() {
    return "'" + name.text() + "': " + DisplayFormat.pluralize(getMatchCount(), "place");
  }

  @Override
  public String getTooltip() {
    return getLabel();
  }

  @Override
  public @Nullable ImageDescriptor getImageDescriptor() {
    return null;
  }

  @Override
  public @Nullable IEditorMatchAdapter getEditorMatchAdapter() {
    return null;
  }

  /** With it, the matches follow their text as a file is edited. */
  @Override
  public IFileMatchAdapter getFileMatchAdapter() {
    return this;
  }

  @Override
  public Match[] computeContainedMatches(AbstractTextSearchResult result, IFile resource) {
    return Stream.of(getElements())
        .filter(element -> resource.equals(getFile(element)))
        .flatMap(element -> Stream.of(getMatches(element)))
        .toArray(Match[]::new);
  }

  @Override
  public @Nullable IFile getFile(Object element) {
    return element instanceof NameReference reference
        ? TextEditors.resourceOf(reference.range().file()).orElse(null)
        : null;
  }
}
