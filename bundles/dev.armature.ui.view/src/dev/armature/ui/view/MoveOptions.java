package dev.armature.ui.view;

import dev.armature.base.Location;
import dev.armature.kinematics.ik.Configuration;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Move;
import dev.armature.lang.source.SourceFile;
import dev.armature.ui.check.CheckService;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Writes a configuration into the options of a move, as one edit that can be undone. */
final class MoveOptions {
  private record Edit(int offset, int length, String text) {}

  private MoveOptions() {}

  /** Nothing happens if the text has changed since the stage's check. */
  static void write(Stage stage, Location move, Configuration labels, Executor background) {
    String text = stage.playbill().orElseThrow().text();
    Display display = Display.getCurrent();
    background.execute(
        () ->
            edit(text, move, labels)
                .ifPresent(edit -> Background.post(display, () -> apply(stage, text, edit))));
  }

  private static void apply(Stage stage, String text, Edit edit) {
    ITextEditor editor = stage.editor().orElse(null);
    if (editor == null
        || editor instanceof ITextEditorExtension2 guarded && !guarded.validateEditorInputState()) {
      return;
    }
    IDocument document = Follower.document(editor);
    if (document.get().equals(text)) {
      SafeRunner.run(() -> document.replace(edit.offset, edit.length, edit.text));
      stage.rejoinAfterCheck();
    }
  }

  private static Optional<Edit> edit(String text, Location place, Configuration labels) {
    Path file = place.file();
    var analysis =
        Analysis.of(
            file, path -> path.equals(file) ? Optional.of(text) : CheckService.get().unsaved(path));
    return analysis.files().stream()
        .limit(1)
        .flatMap(source -> EcoreUtil2.getAllContentsOfType(source.program(), Move.class).stream())
        .filter(move -> SourceFile.locate(move).equals(place))
        .findFirst()
        .map(move -> edit(text, move, labels));
  }

  /** Options that are there get new values, and the rest are added. All else stays as written. */
  private static Edit edit(String text, Move move, Configuration labels) {
    Map<String, Enum<?>> missing = new LinkedHashMap<>();
    missing.put("shoulder", labels.shoulder());
    missing.put("elbow", labels.elbow());
    missing.put("wrist", labels.wrist());
    int end = NodeModelUtils.findActualNodeFor(move).getEndOffset();
    int start =
        move.getOptions().isEmpty()
            ? end
            : NodeModelUtils.getNode(move.getOptions().get(0)).getOffset();
    var written = new StringBuilder();
    int copied = start;
    for (Argument option : move.getOptions()) {
      Enum<?> label = missing.remove(option.getLabel());
      if (label != null) {
        INode value = NodeModelUtils.findActualNodeFor(option.getValue());
        written.append(text, copied, value.getOffset()).append(word(label));
        copied = value.getEndOffset();
      }
    }
    written.append(text, copied, end);
    missing.forEach(
        (name, label) ->
            written.append((written.isEmpty() ? " with " : ", ") + name + ": " + word(label)));
    return new Edit(start, end - start, written.toString());
  }

  static String word(Enum<?> label) {
    return label.name().toLowerCase(Locale.ROOT);
  }
}
