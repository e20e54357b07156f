package dev.armature.lang.ide.text;

import dev.armature.lang.syntax.GrammarKeywords;
import dev.armature.lang.syntax.SourceToken;
import java.util.List;

/**
 * A declaration or an element, for a table of contents.
 *
 * @param word its keyword or kind, such as {@code task} or {@code joint}
 * @param detail its arguments or its value, cut short
 * @param nameOffset where its name stands, or its word if it has none
 */
public record OutlineEntry(
    String word,
    String name,
    String detail,
    int offset,
    int end,
    int nameOffset,
    int nameEnd,
    List<OutlineEntry> children) {
  private static final int MAX_DETAIL_LENGTH = 60;

  /** The declarations of a program. */
  public static List<OutlineEntry> of(ClauseTree tree) {
    return tree.declarations().stream()
        .filter(
            clause ->
                clause.head.get(0).kind() == SourceToken.TokenKind.KEYWORD
                    && GrammarKeywords.DECLARATIONS.contains(clause.word()))
        .map(clause -> of(tree, clause))
        .toList();
  }

  private static OutlineEntry of(ClauseTree tree, SyntaxClause clause) {
    SourceToken name = clause.head.get(0);
    if (clause.head.size() > 1
        && clause.head.get(1).isAny(SourceToken.TokenKind.ID, SourceToken.TokenKind.STRING)) {
      name = clause.head.get(1);
    }
    String head = tree.headText(clause);
    int nameAt = name == clause.head.get(0) ? 0 : head.indexOf(name.text(), clause.word().length());
    String detail = head.substring(nameAt + name.text().length()).strip();
    if (detail.codePointCount(0, detail.length()) > MAX_DETAIL_LENGTH) {
      detail = detail.substring(0, detail.offsetByCodePoints(0, MAX_DETAIL_LENGTH)) + "…";
    }
    boolean convention = clause.word().equals("dh") && nameAt > 0;
    return new OutlineEntry(
        clause.word(),
        convention ? "dh " + name.text() : name.text(),
        detail,
        clause.offset(),
        clause.end(),
        name.offset(),
        name.end(),
        clause.children.stream()
            .filter(child -> child.kind().isPresent())
            .map(child -> of(tree, child))
            .toList());
  }
}
