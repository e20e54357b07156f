package dev.armature.ui.view;

import dev.armature.base.Location;
import dev.armature.kinematics.ik.Configuration;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Move;
import dev.armature.lang.source.MoveOptions;
import dev.armature.lang.source.MoveOptions.Splice;
import dev.armature.lang.source.SourceFile;
import dev.armature.ui.check.CheckService;
import dev.armature.ui.parts.Later;
import dev.armature.ui.parts.TextEditors;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.eclipse.swt.widgets.Display;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.xtext.EcoreUtil2;

/** Writes a configuration into the options of a move, as one edit that can be undone. */
final class ConfigurationEdit {
  private ConfigurationEdit() {}

  /** Nothing happens if the text has changed since the stage's check. */
  static void write(Stage stage, Location move, Configuration labels, Executor background) {
    String text = stage.playbill().orElseThrow().text();
    Display display = Display.getCurrent();
    background.execute(
        () ->
            edit(text, move, labels)
                .ifPresent(edit -> Later.on(display, () -> apply(stage, text, edit))));
  }

  private static void apply(Stage stage, String text, Splice edit) {
    ITextEditor editor = stage.editor().orElse(null);
    if (editor != null
        && TextEditors.document(editor).get().equals(text)
        && TextEditors.change(editor, new ReplaceEdit(edit.offset(), edit.length(), edit.text()))) {
      stage.rejoinAfterCheck();
    }
  }

  private static Optional<Splice> edit(String text, Location place, Configuration labels) {
    Path file = place.file();
    var analysis =
        Analysis.of(
            file, path -> path.equals(file) ? Optional.of(text) : CheckService.get().unsaved(path));
    return analysis.files().stream()
        .limit(1)
        .flatMap(source -> EcoreUtil2.getAllContentsOfType(source.program(), Move.class).stream())
        .filter(move -> SourceFile.locate(move).equals(place))
        .findFirst()
        .map(move -> MoveOptions.set(move, labels.labels()));
  }
}
