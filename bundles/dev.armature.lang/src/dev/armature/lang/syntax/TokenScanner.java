package dev.armature.lang.syntax;

import dev.armature.base.Unit;
import dev.armature.lang.syntax.SourceToken.TokenKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Splits a program into tokens, for the parser, the formatter and the editor's colours. Every
 * character lands in exactly one token.
 *
 * <p>Punctuation typed on a Chinese keyboard or pasted from a word processor counts as the ASCII
 * that it looks like.
 */
public final class TokenScanner {
  private static final String LOOKALIKES = "−–×·÷“”。、【】º˚²³";
  private static final String ASCII_EQUIVALENTS = "--**/\"\".,[]°°23";
  private static final Set<String> TWO_CHARACTER_SIGNS = Set.of("..", "==", "!=", "<=", ">=");
  private static final String ONE_CHARACTER_SIGNS = "(){}[],:=<>+-*/^.";

  private final String source;
  private final List<SourceToken> tokens = new ArrayList<>();
  private @Nullable SourceToken previous;
  private boolean startsLine = true;
  private int position;

  private TokenScanner(String source) {
    this.source = source;
  }

  /** All the tokens, space and comments included. */
  public static List<SourceToken> scan(String source) {
    var scanner = new TokenScanner(source);
    while (scanner.position < source.length()) {
      scanner.next();
    }
    return TokenClassifier.classify(scanner.tokens);
  }

  /** The tokens that the parser sees. */
  public static List<SourceToken> code(String source) {
    return scan(source).stream().filter(token -> !token.isHidden()).toList();
  }

  /** The tokens that the parser sees, and the comments. */
  public static List<SourceToken> codeAndComments(String source) {
    return scan(source).stream().filter(token -> token.kind() != TokenKind.SPACE).toList();
  }

  private void next() {
    int start = position;
    TokenKind kind = advance();
    String raw = source.substring(start, position);
    boolean verbatim =
        kind != TokenKind.NUMBER && kind != TokenKind.UNIT && kind != TokenKind.PUNCTUATION;
    var token =
        new SourceToken(
            kind, verbatim ? raw : toAscii(start, position), start, position, startsLine, false);
    tokens.add(token);
    if (token.isHidden()) {
      startsLine |= raw.indexOf('\n') >= 0 || raw.indexOf('\r') >= 0;
    } else {
      previous = token;
      startsLine = false;
    }
  }

  private TokenKind advance() {
    char c = peek(position);
    if (isSpace(c)) {
      while (isSpace(peek(position))) {
        position++;
      }
      return TokenKind.SPACE;
    }
    if (c == '/' && (peek(position + 1) == '/' || peek(position + 1) == '*')) {
      return comment();
    }
    if (c == '"') {
      return string();
    }
    if (isNumeral(position) || c == '.' && isNumeral(position + 1)) {
      return number();
    }
    if (unit()) {
      return TokenKind.UNIT;
    }
    if (wordEnd(position) > position) {
      position = wordEnd(position);
      return TokenKind.ID;
    }
    boolean pair = TWO_CHARACTER_SIGNS.contains("" + c + peek(position + 1));
    position += pair ? 2 : Character.charCount(source.codePointAt(position));
    return pair || ONE_CHARACTER_SIGNS.indexOf(c) >= 0 ? TokenKind.PUNCTUATION : TokenKind.INVALID;
  }

  private TokenKind comment() {
    if (peek(position + 1) == '/') {
      while (!isLineEnd(position)) {
        position++;
      }
      return TokenKind.COMMENT;
    }
    int close = source.indexOf("*/", position + 2);
    position = close < 0 ? source.length() : close + 2;
    return close < 0 ? TokenKind.INVALID : TokenKind.COMMENT;
  }

  private TokenKind string() {
    boolean straight = source.charAt(position++) == '"'; // then curly quotes inside are just text
    while (!isLineEnd(position)) {
      char c = straight ? source.charAt(position) : peek(position);
      position += c == '\\' && !isLineEnd(position + 1) ? 2 : 1;
      if (c == '"') {
        return TokenKind.STRING;
      }
    }
    return TokenKind.INVALID;
  }

  private TokenKind number() {
    skipDigits();
    if (peek(position) == '.' && peek(position + 1) != '.') {
      position++;
      skipDigits();
    }
    int sign = peek(position + 1) == '-' || peek(position + 1) == '+' ? 1 : 0;
    if ((peek(position) == 'e' || peek(position) == 'E') && isNumeral(position + 1 + sign)) {
      position += 1 + sign;
      skipDigits();
    }
    return TokenKind.NUMBER;
  }

  private void skipDigits() {
    while (isNumeral(position)) {
      position++;
    }
  }

  /**
   * Takes a unit if one may stand here. After a number any word is one, so that a misspelt unit is
   * explained as such; after a bracket or π only a known one is. A unit holds no space: in {@code 5
   * mm / s} the {@code s} is a variable.
   */
  private boolean unit() {
    SourceToken before = previous;
    if (before == null || startsLine) {
      return false;
    }
    boolean afterNumber = before.kind() == TokenKind.NUMBER;
    if (!afterNumber && !before.closesBracket() && !isPi(before)) {
      return false;
    }
    int end = unitSymbolEnd(position);
    if (end == position || continuesName(end)) {
      return false;
    }
    String word = toAscii(position, end);
    boolean keyword = GrammarKeywords.beginsStatement(word) || GrammarKeywords.INFIX.contains(word);
    if (!isUnit(position, end) && (!afterNumber || keyword)) {
      return false;
    }
    boolean product = word.equals("kg") || word.equals("g") || word.equals("N");
    while ((peek(end) == '/' || product && peek(end) == '*')
        && isUnit(end + 1, unitSymbolEnd(end + 1))) {
      end = unitSymbolEnd(end + 1);
    }
    position = end;
    return true;
  }

  private static boolean isPi(SourceToken token) {
    return token.text().equals("pi") || token.text().equals("π");
  }

  /** Whether what follows makes the word before a label, a function or an assigned variable. */
  private boolean continuesName(int from) {
    int i = from;
    while (peek(i) == ' ') {
      i++;
    }
    return peek(i) == ':' || peek(i) == '(' || peek(i) == '=' && peek(i + 1) != '=';
  }

  /** The end of one symbol and its power: s, s2, s^2 or s². */
  private int unitSymbolEnd(int from) {
    int end = peek(from) == '°' || peek(from) == '%' ? from + 1 : wordEnd(from);
    if (end > from && peek(end) == '^' && isDigit(peek(end + 1))) {
      return end + 2;
    }
    return end > from && isSuperscript(end) ? end + 1 : end;
  }

  private boolean isUnit(int from, int to) {
    int end = to > from && isDigit(peek(to - 1)) ? to - 1 : to;
    end = end > from && peek(end - 1) == '^' ? end - 1 : end;
    return Unit.bySymbol(toAscii(from, end)).isPresent();
  }

  private int wordEnd(int from) {
    int end = from;
    while (end < source.length()) {
      int c = source.codePointAt(end);
      boolean part = Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c);
      if (!(Character.isLetter(c) || c == '_' || end > from && part && c != '·')) {
        break;
      }
      end += Character.charCount(c);
    }
    return end;
  }

  /** A raised digit is the power of a unit, and never part of a number. */
  private boolean isNumeral(int i) {
    return isDigit(peek(i)) && !isSuperscript(i);
  }

  private boolean isSuperscript(int i) {
    return i < source.length() && (source.charAt(i) == '²' || source.charAt(i) == '³');
  }

  private boolean isLineEnd(int i) {
    return i >= source.length() || source.charAt(i) == '\n' || source.charAt(i) == '\r';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** A semicolon counts as space, since users of other languages add one by habit. */
  private static boolean isSpace(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == ';'
        || c == '\uFEFF'
        || c == '\u200B';
  }

  private String toAscii(int from, int to) {
    var text = new StringBuilder(to - from);
    for (int i = from; i < to; i++) {
      text.append(peek(i));
    }
    return text.toString();
  }

  /** The character that the one at an offset stands for; NUL past the end. */
  private char peek(int i) {
    char c = i < source.length() ? source.charAt(i) : '\0';
    if (c < 0x80) {
      return c;
    }
    if (c >= '！' && c <= '～') {
      return (char) (c - '！' + '!');
    }
    int lookalike = LOOKALIKES.indexOf(c);
    return lookalike < 0 ? c : ASCII_EQUIVALENTS.charAt(lookalike);
  }
}
