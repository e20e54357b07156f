package dev.armature.ui.editor;

import dev.armature.lang.ide.text.ClauseTree;
import dev.armature.lang.ide.text.FoldRegion;
import dev.armature.ui.common.UiThread;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITextViewerLifecycle;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.reconciler.DirtyRegion;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.eclipse.jface.text.reconciler.IReconcilingStrategyExtension;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.jspecify.annotations.Nullable;

/** Keeps the folds in step with the text. One that has only moved stays as the user left it. */
public final class FoldingReconciler
    implements IReconcilingStrategy, IReconcilingStrategyExtension, ITextViewerLifecycle {
  private volatile @Nullable ProjectionViewer viewer;
  private volatile @Nullable IDocument document;

  @Override
  public void install(ITextViewer installed) {
    viewer = installed instanceof ProjectionViewer folding ? folding : null;
  }

  @Override
  public void uninstall() {
    viewer = null;
  }

  @Override
  public void setDocument(@Nullable IDocument other) {
    document = other;
  }

  @Override
  public void setProgressMonitor(@Nullable IProgressMonitor monitor) {
    // It is over in a moment.
  }

  @Override
  public void reconcile(DirtyRegion dirty, IRegion region) {
    initialReconcile();
  }

  @Override
  public void reconcile(IRegion region) {
    initialReconcile();
  }

  @Override
  public void initialReconcile() {
    IDocument current = document;
    if (current == null) {
      return;
    }
    var tree = new ClauseTree(current.get());
    Set<Position> folds = new HashSet<>();
    for (FoldRegion fold : FoldRegion.of(tree)) {
      int start = tree.lines().start(fold.firstLine());
      folds.add(new Position(start, tree.lines().start(fold.lastLine() + 1) - start));
    }
    UiThread.asyncExec(() -> show(tree.text(), folds));
  }

  private void show(String text, Set<Position> folds) {
    ProjectionViewer shown = viewer;
    ProjectionAnnotationModel model = shown == null ? null : shown.getProjectionAnnotationModel();
    if (shown == null
        || model == null
        || shown.getDocument() == null
        || !shown.getDocument().get().equals(text)) {
      return;
    }
    List<Annotation> removed = new ArrayList<>();
    model.getAnnotationIterator().forEachRemaining(removed::add);
    removed.removeIf(old -> folds.remove(model.getPosition(old)));
    Map<Annotation, Position> added = new HashMap<>();
    folds.forEach(position -> added.put(new ProjectionAnnotation(), position));
    model.modifyAnnotations(removed.toArray(Annotation[]::new), added, null);
    // Folds that an edit has only moved are not drawn again by themselves.
    var size = shown.getControl().getSize();
    shown.getControl().redraw(0, 0, size.x, size.y, true);
  }
}
