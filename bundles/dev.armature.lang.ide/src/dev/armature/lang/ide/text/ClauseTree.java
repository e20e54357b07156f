package dev.armature.lang.ide.text;

import dev.armature.lang.load.RecoveringParser;
import dev.armature.lang.syntax.SourceToken;
import dev.armature.lang.syntax.TokenScanner;
import dev.armature.lang.types.DeclarationKinds;
import dev.armature.lang.types.StatementKind.StatementPlace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A text as a tree of clauses. Unlike the parser it takes any text: a block that is never closed
 * ends where the next declaration begins.
 */
public final class ClauseTree {

  private final String text;
  private final LineIndex lines;
  private final List<SourceToken> tokens;
  private final List<SyntaxClause> declarations = new ArrayList<>();
  private final List<SyntaxClause> clauses = new ArrayList<>();
  private final NavigableMap<Integer, SourceToken> byOffset = new TreeMap<>();
  private final Map<Integer, SyntaxClause> owners = new HashMap<>();

  public ClauseTree(String text) {
    this.text = text;
    lines = new LineIndex(text);
    tokens = TokenScanner.codeAndComments(text);
    Deque<SyntaxClause> open = new ArrayDeque<>();
    SyntaxClause current = null;
    for (SourceToken token : tokens) {
      byOffset.put(token.offset(), token);
      if (!token.isHidden()) {
        current = add(token, current, open);
      }
    }
  }

  /** Whether a token is a name or a keyword. */
  public static boolean isWord(SourceToken token) {
    return switch (token.kind()) {
      case ID, LEADING_ID, KEYWORD, BLOCK_WITH -> true;
      default -> false;
    };
  }

  /** Returns the clause whose head goes on after this token, if there is one. */
  private @Nullable SyntaxClause add(
      SourceToken token, @Nullable SyntaxClause current, Deque<SyntaxClause> open) {
    if (token.is("}") && !open.isEmpty()) {
      SyntaxClause closed = open.pop();
      closed.close = token;
      owners.put(token.offset(), closed);
      return null;
    }
    SyntaxClause clause = current;
    if (clause == null || token.startsStatement() || token.is("}")) {
      if (token.kind() == SourceToken.TokenKind.KEYWORD
          && DeclarationKinds.find(token.text())
              .filter(kind -> kind.place() == StatementPlace.TOP_LEVEL)
              .isPresent()) {
        open.clear();
      }
      clause = new SyntaxClause(open.peek(), token);
      (open.isEmpty() ? declarations : open.peek().children).add(clause);
      clauses.add(clause);
    } else if (!token.is("{")) {
      clause.head.add(token);
    }
    owners.put(token.offset(), clause);
    if (token.is("{") && open.size() < RecoveringParser.MAX_DEPTH) {
      clause.open = token;
      open.push(clause);
      return null;
    }
    return clause;
  }

  public String text() {
    return text;
  }

  public LineIndex lines() {
    return lines;
  }

  /** Every token but space. */
  public List<SourceToken> tokens() {
    return tokens;
  }

  public List<SyntaxClause> declarations() {
    return Collections.unmodifiableList(declarations);
  }

  /** Every clause at every depth, in the order of the text. */
  public List<SyntaxClause> clauses() {
    return Collections.unmodifiableList(clauses);
  }

  /** The token at a caret. Between two that touch it is the later, unless that is punctuation. */
  public Optional<SourceToken> tokenAt(int caret) {
    Optional<SourceToken> after = lastFrom(caret).filter(token -> caret < token.end());
    Optional<SourceToken> before = lastFrom(caret - 1).filter(token -> caret == token.end());
    return after
        .filter(token -> token.kind() != SourceToken.TokenKind.PUNCTUATION)
        .or(() -> before)
        .or(() -> after);
  }

  /** The last token that begins at or before an offset. */
  public Optional<SourceToken> lastFrom(int offset) {
    return Optional.ofNullable(byOffset.floorEntry(offset)).map(Map.Entry::getValue);
  }

  /** The last token that begins before an offset and is not a comment. */
  public Optional<SourceToken> codeBefore(int offset) {
    Optional<SourceToken> token = lastFrom(offset - 1);
    while (token.filter(SourceToken::isHidden).isPresent()) {
      token = lastFrom(token.get().offset() - 1);
    }
    return token;
  }

  /** The clause of the last code that begins at or before an offset. */
  public Optional<SyntaxClause> clauseAt(int offset) {
    return codeBefore(offset + 1).map(token -> owners.get(token.offset()));
  }

  /** A clause's head as it was written, on one line. */
  public String headText(SyntaxClause clause) {
    var line = new StringBuilder();
    int end = clause.offset();
    for (SourceToken token : clause.head) {
      line.append(token.offset() > end ? " " : "").append(text, token.offset(), token.end());
      end = token.end();
    }
    return line.toString();
  }

  /** The clauses whose block is never closed, the outer ones first. */
  public List<SyntaxClause> unclosed() {
    return clauses.stream().filter(clause -> clause.hasBlock() && clause.close == null).toList();
  }
}
