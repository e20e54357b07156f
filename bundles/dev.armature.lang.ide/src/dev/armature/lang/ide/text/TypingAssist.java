package dev.armature.lang.ide.text;

import dev.armature.lang.syntax.SourceToken;
import dev.armature.lang.syntax.TokenScanner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Indents lines, toggles comments and matches brackets as the user types. Braces in text or
 * comments do not count.
 */
public final class TypingAssist {
  private static final String INDENT = "  ";
  private static final String COMMENT_MARK = "//";
  private static final String OPENING = "([{";
  private static final String CLOSING = ")]}";

  /** What a key does, and where the caret is afterwards. */
  public record TypedEdit(SourceEdit edit, int caret) {}

  private TypingAssist() {}

  /** The Enter key. It indents as the formatter would, and closes a block that was just opened. */
  public static TypedEdit newline(ClauseTree tree, int offset, int end) {
    LineIndex lines = tree.lines();
    int line = lines.lineOf(offset);
    String rest = tree.text().substring(end, Math.max(end, lines.end(lines.lineOf(end))));
    int kept = end + rest.length() - rest.stripLeading().length();
    SourceToken last = tree.codeBefore(offset).orElse(null);
    SyntaxClause clause = tree.clauseAt(offset - 1).orElse(null);
    boolean inComment =
        tree.lastFrom(offset - 1).filter(t -> t.isHidden() && offset < t.end()).isPresent();
    String indent = lines.indent(line);
    String after = "";
    if (last != null && clause != null && !inComment) {
      String outer = lines.indentAt(clause.offset());
      boolean closes = rest.stripLeading().startsWith("}");
      if (last == clause.open) {
        indent = outer + INDENT;
        if (closes && lines.lineOf(last.offset()) == line) {
          after = lines.newline() + outer;
        } else if (rest.isBlank()
            && lines.lineOf(last.offset()) == line
            && isUnclosed(tree, clause)) {
          after = lines.newline() + outer + "}";
        } else if (closes) {
          indent = outer;
        }
      } else if (closes) {
        indent = clause.parent().map(p -> lines.indentAt(p.offset())).orElse("");
      } else {
        indent = outer + (continuesOnNextLine(clause, last) ? INDENT + INDENT : "");
      }
    }
    String before = lines.newline() + indent;
    return new TypedEdit(new SourceEdit(offset, kept, before + after), offset + before.length());
  }

  /**
   * A closing brace. On a line of its own it goes under the start of its block, or steps over the
   * one that Enter has put there.
   */
  public static TypedEdit closingBrace(ClauseTree tree, int offset, int end) {
    int start = tree.lines().start(tree.lines().lineOf(offset));
    var edit = new SourceEdit(offset, end, "}");
    boolean alone = tree.text().substring(start, offset).isBlank();
    String rest = tree.text().substring(end);
    if (alone && tree.unclosed().isEmpty() && rest.stripLeading().startsWith("}")) {
      int brace = end + rest.indexOf('}');
      edit = new SourceEdit(start, brace + 1, tree.lines().indentAt(brace) + "}");
    } else if (alone) {
      var typed = new ClauseTree(SourceEdit.apply(tree.text(), List.of(edit)));
      SyntaxClause closed =
          typed.clauseAt(offset).filter(c -> c.hasBlock() && c.end() == offset + 1).orElse(null);
      if (closed != null) {
        edit = new SourceEdit(start, end, typed.lines().indentAt(closed.offset()) + "}");
      }
    }
    return new TypedEdit(edit, edit.offset() + edit.text().length());
  }

  /** Comments the selected lines out, or in again if they all are comments. */
  public static List<SourceEdit> toggleComment(String text, int offset, int end) {
    var lines = new LineIndex(text);
    List<Integer> selected =
        IntStream.rangeClosed(lines.lineOf(offset), lines.lineOf(Math.max(offset, end - 1)))
            .filter(line -> !lines.text(line).isBlank())
            .boxed()
            .toList();
    boolean remove =
        selected.stream()
            .allMatch(line -> lines.text(line).stripLeading().startsWith(COMMENT_MARK));
    int column = selected.stream().mapToInt(line -> lines.indent(line).length()).min().orElse(0);
    List<SourceEdit> edits = new ArrayList<>();
    for (int line : selected) {
      int mark = lines.start(line) + lines.indent(line).length();
      int length = COMMENT_MARK.length() + (text.startsWith(COMMENT_MARK + " ", mark) ? 1 : 0);
      edits.add(
          remove
              ? new SourceEdit(mark, mark + length, "")
              : SourceEdit.insert(lines.start(line) + column, COMMENT_MARK + " "));
    }
    return edits;
  }

  /** For the offset of each bracket or brace that has a partner, the offset of that partner. */
  public static Map<Integer, Integer> brackets(String text) {
    Map<Integer, Integer> partners = new HashMap<>();
    Deque<SourceToken> open = new ArrayDeque<>();
    for (SourceToken token : TokenScanner.scan(text)) {
      if (token.kind() != SourceToken.TokenKind.PUNCTUATION) {
        continue;
      }
      int closing = CLOSING.indexOf(token.text());
      while (token.is("}") && !open.isEmpty() && !open.peek().is("{")) {
        open.pop();
      }
      if (OPENING.contains(token.text())) {
        open.push(token);
      } else if (closing >= 0
          && !open.isEmpty()
          && open.peek().is(OPENING.substring(closing, closing + 1))) {
        partners.put(open.peek().offset(), token.offset());
        partners.put(token.offset(), open.pop().offset());
      }
    }
    return partners;
  }

  /** A new block takes the brace of the one around it, which is then the one left open. */
  private static boolean isUnclosed(ClauseTree tree, SyntaxClause clause) {
    return tree.unclosed().contains(clause.root());
  }

  private static boolean continuesOnNextLine(SyntaxClause clause, SourceToken last) {
    int depth = 0;
    for (SourceToken token : clause.head.subList(0, clause.head.indexOf(last) + 1)) {
      depth += token.nesting();
    }
    return depth > 0 || last.isAny(",", "=", "with", "via");
  }
}
