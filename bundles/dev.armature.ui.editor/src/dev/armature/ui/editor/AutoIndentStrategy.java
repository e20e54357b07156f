package dev.armature.ui.editor;

import dev.armature.lang.ide.text.ClauseTree;
import dev.armature.lang.ide.text.TypingAssist;
import dev.armature.lang.ide.text.TypingAssist.TypedEdit;
import java.util.List;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;

/** Indents after Enter, and takes a closing brace back to its block. */
public final class AutoIndentStrategy implements IAutoEditStrategy {
  @Override
  public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
    boolean newline =
        List.of(document.getLegalLineDelimiters()).contains(String.valueOf(command.text));
    if (!newline && !"}".equals(command.text)) {
      return;
    }
    var tree = new ClauseTree(document.get());
    int end = command.offset + command.length;
    TypedEdit key =
        newline
            ? TypingAssist.newline(tree, command.offset, end)
            : TypingAssist.closingBrace(tree, command.offset, end);
    command.offset = key.edit().offset();
    command.length = key.edit().end() - key.edit().offset();
    command.text = key.edit().text();
    if (key.caret() < command.offset + command.text.length()) {
      command.caretOffset = key.caret();
      command.shiftsCaret = false;
    }
  }
}
