package dev.armature.lang.syntax;

import java.util.List;

/** Writes names and text so that the {@link TokenScanner} reads them back. */
public final class TokenSpelling {
  private static final String BEFORE_A_VALUE = "let entry = ";

  private TokenSpelling() {}

  /** Whether some text may be written as a name, without quotes. */
  public static boolean isName(String text) {
    List<SourceToken> tokens = TokenScanner.scan(BEFORE_A_VALUE + text);
    SourceToken last = tokens.get(tokens.size() - 1);
    return last.kind() == SourceToken.TokenKind.ID && last.offset() == BEFORE_A_VALUE.length();
  }

  /** One line of text, in quotes. */
  public static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
