package dev.armature.lang.syntax;

import dev.armature.lang.types.StatementKind.AfterKeyword;
import java.util.List;

/**
 * One token of a program.
 *
 * @param text what it stands for: punctuation is ASCII here however it was typed
 * @param end the offset just past it
 * @param startsLine whether only space and comments come before it on its line
 * @param startsStatement whether it begins a declaration, an element or a statement
 */
public record SourceToken(
    TokenKind kind, String text, int offset, int end, boolean startsLine, boolean startsStatement) {
  /** The kinds of token. All but keywords and punctuation are terminals of the grammar. */
  public enum TokenKind {
    /** A letter of any script or an underscore, then those or digits. */
    ID,
    /** Such a word where a statement begins: an element's kind, or a variable being assigned. */
    LEADING_ID,
    KEYWORD,
    /** A {@code with} whose options are followed by a block. */
    BLOCK_WITH,
    NUMBER,
    /** What follows a number on its line, such as {@code mm} or {@code deg/s2}. */
    UNIT,
    STRING,
    PUNCTUATION,
    SPACE,
    COMMENT,
    /** A stray character, or a string or comment that is never closed. */
    INVALID
  }

  /** Whether this is that keyword or punctuation. */
  public boolean is(String word) {
    return (kind == TokenKind.KEYWORD || kind == TokenKind.PUNCTUATION) && text.equals(word);
  }

  /** Whether this is one of those keywords or signs. */
  public boolean isAny(String... words) {
    return List.of(words).contains(text) && is(text);
  }

  /** Whether it is of one of those kinds. */
  public boolean isAny(TokenKind... kinds) {
    return List.of(kinds).contains(kind);
  }

  /** Whether this is the keyword of a statement in which that comes next. */
  public boolean isFollowedBy(AfterKeyword next) {
    return kind == TokenKind.KEYWORD && GrammarKeywords.isFollowedBy(text, next);
  }

  /** Whether the parser skips it. */
  public boolean isHidden() {
    return kind == TokenKind.SPACE || kind == TokenKind.COMMENT;
  }

  /** By how much it changes the number of open brackets. Braces do not count. */
  public int nesting() {
    return opensBracket() ? 1 : closesBracket() ? -1 : 0;
  }

  public boolean opensBracket() {
    return is("(") || is("[");
  }

  public boolean closesBracket() {
    return is(")") || is("]");
  }

  public boolean isBrace() {
    return is("{") || is("}");
  }

  /** Whether the statement before it, or the head of a block, cannot go on past it. */
  boolean endsStatement() {
    return startsStatement || isBrace();
  }

  /** Whether an expression or a statement may end with it. */
  boolean canEnd() {
    return switch (kind) {
      case ID, LEADING_ID, NUMBER, UNIT, STRING, INVALID -> true;
      case KEYWORD -> GrammarKeywords.isComplete(text);
      default -> closesBracket();
    };
  }

  SourceToken as(TokenKind other, boolean statement) {
    return new SourceToken(other, text, offset, end, startsLine, statement);
  }
}
