package dev.armature.lang.ide.text;

import dev.armature.lang.source.SourceParser;
import dev.armature.lang.syntax.Lexeme;
import dev.armature.lang.syntax.Scanner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A text as a tree of clauses. Unlike the parser it takes any text: a block that is never closed
 * ends where the next declaration begins.
 */
public final class Syntax {
  private static final Set<String> ONLY_AT_TOP =
      Set.of("import", "arm", "cell", "device", "sensor", "input", "output", "sequence", "task");

  private final String text;
  private final Lines lines;
  private final List<Lexeme> tokens;
  private final List<Clause> declarations = new ArrayList<>();
  private final List<Clause> clauses = new ArrayList<>();
  private final NavigableMap<Integer, Lexeme> byOffset = new TreeMap<>();
  private final Map<Integer, Clause> owners = new HashMap<>();

  public Syntax(String text) {
    this.text = text;
    lines = new Lines(text);
    tokens = Scanner.scan(text).stream().filter(t -> t.kind() != Lexeme.Kind.SPACE).toList();
    Deque<Clause> open = new ArrayDeque<>();
    Clause current = null;
    for (Lexeme token : tokens) {
      byOffset.put(token.offset(), token);
      if (!token.isHidden()) {
        current = add(token, current, open);
      }
    }
  }

  /** Whether a token is a name or a keyword. */
  public static boolean isWord(Lexeme token) {
    return switch (token.kind()) {
      case ID, LEAD, KEYWORD, BLOCK_WITH -> true;
      default -> false;
    };
  }

  /** Returns the clause whose head goes on after this token, if there is one. */
  private @Nullable Clause add(Lexeme token, @Nullable Clause current, Deque<Clause> open) {
    if (token.is("}") && !open.isEmpty()) {
      Clause closed = open.pop();
      closed.close = token;
      owners.put(token.offset(), closed);
      return null;
    }
    Clause clause = current;
    if (clause == null || token.startsStatement() || token.is("}")) {
      if (token.kind() == Lexeme.Kind.KEYWORD && ONLY_AT_TOP.contains(token.text())) {
        open.clear();
      }
      clause = new Clause(open.peek(), token);
      (open.isEmpty() ? declarations : open.peek().children).add(clause);
      clauses.add(clause);
    } else if (!token.is("{")) {
      clause.head.add(token);
    }
    owners.put(token.offset(), clause);
    if (token.is("{") && open.size() < SourceParser.MAX_DEPTH) {
      clause.open = token;
      open.push(clause);
      return null;
    }
    return clause;
  }

  public String text() {
    return text;
  }

  public Lines lines() {
    return lines;
  }

  /** Every token but space. */
  public List<Lexeme> tokens() {
    return tokens;
  }

  public List<Clause> declarations() {
    return Collections.unmodifiableList(declarations);
  }

  /** Every clause at every depth, in the order of the text. */
  public List<Clause> clauses() {
    return Collections.unmodifiableList(clauses);
  }

  /** The token at a caret. Between two that touch it is the later, unless that is punctuation. */
  public Optional<Lexeme> tokenAt(int caret) {
    Optional<Lexeme> after = lastFrom(caret).filter(token -> caret < token.end());
    Optional<Lexeme> before = lastFrom(caret - 1).filter(token -> caret == token.end());
    return after
        .filter(token -> token.kind() != Lexeme.Kind.PUNCTUATION)
        .or(() -> before)
        .or(() -> after);
  }

  /** The last token that begins at or before an offset. */
  public Optional<Lexeme> lastFrom(int offset) {
    return Optional.ofNullable(byOffset.floorEntry(offset)).map(Map.Entry::getValue);
  }

  /** The last token that begins before an offset and is not a comment. */
  public Optional<Lexeme> codeBefore(int offset) {
    Optional<Lexeme> token = lastFrom(offset - 1);
    while (token.filter(Lexeme::isHidden).isPresent()) {
      token = lastFrom(token.get().offset() - 1);
    }
    return token;
  }

  /** The clause of the last code that begins at or before an offset. */
  public Optional<Clause> clauseAt(int offset) {
    return codeBefore(offset + 1).map(token -> owners.get(token.offset()));
  }

  /** A clause's head as it was written, on one line. */
  public String headText(Clause clause) {
    var line = new StringBuilder();
    int end = clause.offset();
    for (Lexeme token : clause.head) {
      line.append(token.offset() > end ? " " : "").append(text, token.offset(), token.end());
      end = token.end();
    }
    return line.toString();
  }

  /** The clauses whose block is never closed, the outer ones first. */
  public List<Clause> unclosed() {
    return clauses.stream().filter(clause -> clause.hasBlock() && clause.close == null).toList();
  }
}
