package dev.armature.lang.ide;

import dev.armature.base.Diagnostic;
import dev.armature.lang.SourceParser;
import dev.armature.lang.ide.text.ClauseTree;
import dev.armature.lang.ide.text.SyntaxClause;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Makes half-typed text parse by leaving out what is broken. Every other token keeps its offset.
 */
final class ErrorRecovery {
  private static final int MAX_ROUNDS = 8;

  private ErrorRecovery() {}

  /** The text itself, if it has no syntax error. */
  static String recover(Path file, String text) {
    String recovered = closeBlocks(text);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      List<Diagnostic> errors = new ArrayList<>();
      SourceParser.parse(file, recovered, errors::add);
      if (errors.isEmpty()) {
        return recovered;
      }
      var tree = new ClauseTree(recovered);
      char[] characters = recovered.toCharArray();
      for (Diagnostic error : errors) {
        tree.clauseAt(tree.lines().offset(error.location()))
            .ifPresent(clause -> Arrays.fill(characters, clause.offset(), clause.end(), ' '));
      }
      recovered = new String(characters);
    }
    return "";
  }

  /** Writes each missing brace over the space after its block, if there is room. */
  private static String closeBlocks(String text) {
    var closed = new StringBuilder(text);
    for (SyntaxClause clause : new ClauseTree(text).unclosed()) {
      int at = clause.end();
      while (at < closed.length() && closed.charAt(at) == '}') {
        at++;
      }
      if (at == closed.length() || Character.isWhitespace(closed.charAt(at))) {
        closed.replace(at, at + 1, "}");
      } else if (text.substring(clause.end()).lines().skip(1).allMatch(String::isBlank)) {
        closed.append("\n}");
      }
    }
    return closed.toString();
  }
}
