package dev.armature.lang.ide.text;

import dev.armature.lang.syntax.Keywords;
import dev.armature.lang.syntax.Lexeme;
import java.util.List;
import java.util.Set;

/**
 * A declaration or an element, for a table of contents.
 *
 * @param word its keyword or kind, such as {@code task} or {@code joint}
 * @param detail its arguments or its value, cut short
 * @param nameOffset where its name stands, or its word if it has none
 */
public record Outline(
    String word,
    String name,
    String detail,
    int offset,
    int end,
    int nameOffset,
    int nameEnd,
    List<Outline> children) {
  private static final int LONGEST_DETAIL = 60;

  /** The declarations of a program. */
  public static List<Outline> of(Syntax syntax) {
    return syntax.declarations().stream()
        .filter(
            clause ->
                clause.head.get(0).kind() == Lexeme.Kind.KEYWORD
                    && Keywords.DECLARATIONS.containsKey(clause.word()))
        .map(clause -> of(syntax, clause))
        .toList();
  }

  private static Outline of(Syntax syntax, Clause clause) {
    Lexeme name = clause.head.get(0);
    if (clause.head.size() > 1
        && Set.of(Lexeme.Kind.ID, Lexeme.Kind.STRING).contains(clause.head.get(1).kind())) {
      name = clause.head.get(1);
    }
    String head = syntax.headText(clause);
    int nameAt = name == clause.head.get(0) ? 0 : head.indexOf(name.text(), clause.word().length());
    String detail = head.substring(nameAt + name.text().length()).strip();
    if (detail.codePointCount(0, detail.length()) > LONGEST_DETAIL) {
      detail = detail.substring(0, detail.offsetByCodePoints(0, LONGEST_DETAIL)) + "…";
    }
    boolean convention = clause.word().equals("dh") && nameAt > 0;
    return new Outline(
        clause.word(),
        convention ? "dh " + name.text() : name.text(),
        detail,
        clause.offset(),
        clause.end(),
        name.offset(),
        name.end(),
        clause.children.stream()
            .filter(child -> child.kind().isPresent())
            .map(child -> of(syntax, child))
            .toList());
  }
}
