package dev.armature.lang.ide;

import dev.armature.base.InputException;
import dev.armature.lang.SourceParser;
import dev.armature.lang.ide.text.SourceEdit;
import dev.armature.lang.syntax.ProgramFormatter;
import dev.armature.lang.syntax.SourceToken;
import dev.armature.lang.syntax.TokenScanner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns the formatter's result into small edits, so that the caret, markers and breakpoints stay
 * put.
 */
public final class FormattingEdits {
  private FormattingEdits() {}

  /**
   * The edits that lay a program out.
   *
   * @throws InputException with its first syntax error, if it has one
   */
  public static List<SourceEdit> edits(Path file, String text) {
    SourceParser.parseValid(file, text);
    String formatted = ProgramFormatter.format(text);
    List<Integer> before = boundaries(text);
    List<Integer> after = boundaries(formatted);
    List<SourceEdit> edits = new ArrayList<>();
    for (int i = 1; i < before.size(); i++) {
      String piece = formatted.substring(after.get(i - 1), after.get(i));
      if (!piece.equals(text.substring(before.get(i - 1), before.get(i)))) {
        edits.add(new SourceEdit(before.get(i - 1), before.get(i), piece));
      }
    }
    return edits;
  }

  /** Where each token begins and ends. The formatter keeps them all, so two lists correspond. */
  private static List<Integer> boundaries(String text) {
    List<Integer> offsets = new ArrayList<>(List.of(0));
    for (SourceToken token : TokenScanner.codeAndComments(text)) {
      offsets.addAll(List.of(token.offset(), token.end()));
    }
    offsets.add(text.length());
    return offsets;
  }
}
