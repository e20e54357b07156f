package dev.armature.lang.ide.text;

import dev.armature.lang.syntax.SourceToken;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lines that can be folded away under the first of them. A block's closing brace stays in view. */
public record FoldRegion(int firstLine, int lastLine, FoldKind kind) {
  /** What is folded. */
  public enum FoldKind {
    CODE,
    COMMENT,
    IMPORTS
  }

  /** Blocks, statements of several lines, and runs of comments or imports, in order. */
  public static List<FoldRegion> of(ClauseTree tree) {
    LineIndex lines = tree.lines();
    List<FoldRegion> folds = new ArrayList<>();
    for (SyntaxClause clause : tree.clauses()) {
      SourceToken close = clause.close;
      int last = lines.lineOf(clause.end() - 1) - (close != null && close.startsLine() ? 1 : 0);
      add(
          folds,
          new FoldRegion(
              lines.lineOf(clause.offset()),
              last,
              clause.has(0, "import") ? FoldKind.IMPORTS : FoldKind.CODE));
    }
    for (SourceToken token : tree.tokens()) {
      if (token.kind() == SourceToken.TokenKind.COMMENT && token.startsLine()) {
        add(
            folds,
            new FoldRegion(
                lines.lineOf(token.offset()), lines.lineOf(token.end()), FoldKind.COMMENT));
      }
    }
    Map<Integer, FoldRegion> byLine = new TreeMap<>();
    folds.stream()
        .filter(fold -> fold.lastLine > fold.firstLine)
        .forEach(fold -> byLine.putIfAbsent(fold.firstLine, fold));
    return List.copyOf(byLine.values());
  }

  private static void add(List<FoldRegion> folds, FoldRegion next) {
    FoldRegion before = folds.isEmpty() ? next : folds.get(folds.size() - 1);
    if (next.kind != FoldKind.CODE
        && before.kind == next.kind
        && before.lastLine + 1 == next.firstLine) {
      folds.set(folds.size() - 1, new FoldRegion(before.firstLine, next.lastLine, next.kind));
    } else {
      folds.add(next);
    }
  }
}
