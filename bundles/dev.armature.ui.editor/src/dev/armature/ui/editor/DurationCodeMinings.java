package dev.armature.ui.editor;

import dev.armature.lang.ide.explain.DurationHint;
import dev.armature.lang.ide.text.LineIndex;
import dev.armature.ui.check.CheckService;
import dev.armature.ui.check.CheckedProgram;
import dev.armature.ui.common.UiThread;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.ICodeMiningProvider;
import org.eclipse.jface.text.codemining.LineEndCodeMining;
import org.eclipse.jface.text.source.SourceViewer;
import org.jspecify.annotations.Nullable;

/** Writes each motion's duration and each task's cycle time at the end of its line. */
public final class DurationCodeMinings extends AbstractCodeMiningProvider {
  private final Consumer<CheckedProgram> listener = this::checked;
  private final AtomicReference<@Nullable ITextViewer> viewer = new AtomicReference<>();
  private volatile @Nullable Path file;

  private static final class DurationMining extends LineEndCodeMining {
    DurationMining(IDocument document, int line, String text, ICodeMiningProvider provider)
        throws BadLocationException {
      super(document, line, provider);
      setLabel("   " + text);
    }
  }

  @Override
  public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
      ITextViewer shown, IProgressMonitor monitor) {
    IDocument document = shown.getDocument();
    Optional<Path> path = Optional.ofNullable(document).flatMap(EditorSupport::fileOf);
    file = path.orElse(null);
    if (viewer.getAndSet(shown) == null) {
      CheckService.get().addListener(listener);
    }
    return CompletableFuture.supplyAsync(
        () ->
            path.flatMap(CheckService.get()::latest)
                .map(checked -> minings(document, checked))
                .orElse(List.of()));
  }

  @Override
  public void dispose() {
    CheckService.get().removeListener(listener);
    super.dispose();
  }

  /** While a line is being typed, the last check's figures stay, so that they do not flicker. */
  private List<ICodeMining> minings(IDocument document, CheckedProgram checked) {
    var lines = new LineIndex(checked.text());
    Map<Integer, String> byLine = new TreeMap<>();
    if (lines.count() == document.getNumberOfLines()) {
      for (DurationHint hint : DurationHint.of(checked.file(), checked.text(), checked.report())) {
        byLine.merge(
            lines.lineOf(hint.offset()), hint.text(), (first, next) -> first + "; " + next);
      }
    }
    List<ICodeMining> minings = new ArrayList<>();
    try {
      for (var line : byLine.entrySet()) {
        minings.add(new DurationMining(document, line.getKey(), line.getValue(), this));
      }
      return minings;
    } catch (BadLocationException typedMeanwhile) {
      return List.of();
    }
  }

  private void checked(CheckedProgram checked) {
    if (checked.file().equals(file) && viewer.get() instanceof SourceViewer shown) {
      UiThread.asyncExec(
          () -> {
            if (shown.getTextWidget() != null && !shown.getTextWidget().isDisposed()) {
              shown.updateCodeMinings();
            }
          });
    }
  }
}
