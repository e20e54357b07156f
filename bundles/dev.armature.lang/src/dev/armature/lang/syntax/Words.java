package dev.armature.lang.syntax;

import java.util.List;

/** How to write things so that the {@link Scanner} reads them back. */
public final class Words {
  private static final String BEFORE_A_VALUE = "let entry = ";

  private Words() {}

  /** Whether some text may be written as a name, without quotes. */
  public static boolean isName(String text) {
    List<Lexeme> lexemes = Scanner.scan(BEFORE_A_VALUE + text);
    Lexeme last = lexemes.get(lexemes.size() - 1);
    return last.kind() == Lexeme.Kind.ID && last.offset() == BEFORE_A_VALUE.length();
  }

  /** One line of text, in quotes. */
  public static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
