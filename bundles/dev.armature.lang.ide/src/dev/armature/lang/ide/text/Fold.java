package dev.armature.lang.ide.text;

import dev.armature.lang.syntax.Lexeme;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lines that can be folded away under the first of them. A block's closing brace stays in view. */
public record Fold(int firstLine, int lastLine, Kind kind) {
  /** What is folded. */
  public enum Kind {
    CODE,
    COMMENT,
    IMPORTS
  }

  /** Blocks, statements of several lines, and runs of comments or imports, in order. */
  public static List<Fold> of(Syntax syntax) {
    Lines lines = syntax.lines();
    List<Fold> folds = new ArrayList<>();
    for (Clause clause : syntax.clauses()) {
      Lexeme close = clause.close;
      int last = lines.lineOf(clause.end() - 1) - (close != null && close.startsLine() ? 1 : 0);
      add(
          folds,
          new Fold(
              lines.lineOf(clause.offset()),
              last,
              clause.has(0, "import") ? Kind.IMPORTS : Kind.CODE));
    }
    for (Lexeme token : syntax.tokens()) {
      if (token.kind() == Lexeme.Kind.COMMENT && token.startsLine()) {
        add(folds, new Fold(lines.lineOf(token.offset()), lines.lineOf(token.end()), Kind.COMMENT));
      }
    }
    Map<Integer, Fold> byLine = new TreeMap<>();
    folds.stream()
        .filter(fold -> fold.lastLine > fold.firstLine)
        .forEach(fold -> byLine.putIfAbsent(fold.firstLine, fold));
    return List.copyOf(byLine.values());
  }

  private static void add(List<Fold> folds, Fold next) {
    Fold before = folds.isEmpty() ? next : folds.get(folds.size() - 1);
    if (next.kind != Kind.CODE
        && before.kind == next.kind
        && before.lastLine + 1 == next.firstLine) {
      folds.set(folds.size() - 1, new Fold(before.firstLine, next.lastLine, next.kind));
    } else {
      folds.add(next);
    }
  }
}
