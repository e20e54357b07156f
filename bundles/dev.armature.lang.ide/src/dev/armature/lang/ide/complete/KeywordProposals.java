package dev.armature.lang.ide.complete;

import dev.armature.lang.ide.explain.LanguageDocs;
import dev.armature.lang.ide.text.SyntaxClause;
import dev.armature.lang.syntax.GrammarKeywords;
import dev.armature.lang.syntax.SourceToken;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proposes the keywords that the grammar and the checks allow at a place. */
final class KeywordProposals {
  private KeywordProposals() {}

  static List<CompletionEntry> of(String... words) {
    return Stream.of(words).map(KeywordProposals::proposal).toList();
  }

  /** The words that a clause in a task or a sequence may begin with. */
  static List<CompletionEntry> statements(SyntaxClause clause) {
    return of(
        GrammarKeywords.STATEMENTS.keySet().stream()
            .filter(word -> belongs(word, clause))
            .toArray(String[]::new));
  }

  /** The keywords that may follow the first tokens of a clause, which end with a whole value. */
  static List<CompletionEntry> sequels(SyntaxClause clause, int count) {
    List<SourceToken> written = clause.head().subList(0, Math.max(0, count));
    Predicate<String> has = word -> written.stream().anyMatch(token -> token.is(word));
    if (written.stream().filter(t -> t.is("(")).count()
        > written.stream().filter(t -> t.is(")")).count()) {
      return List.of();
    }
    List<String> order =
        switch (clause.word()) {
          case "move", "arc", "step" -> List.of("via", "with");
          case "line" -> List.of("with");
          case "glide" -> has.test("for") ? List.of("with") : List.of("for");
          case "track" -> has.test("for") ? List.of("until", "with", "else") : List.of("for");
          case "nudge" -> List.of("with");
          case "wait" -> has.test("until") ? List.of("with", "else") : List.of();
          case "for" -> has.test("in") ? List.of("by") : List.of("in");
          case "supply" -> List.of("at");
          case "import" -> List.of("as");
          case "if", "else", "while", "assert" -> List.of("and", "or");
          default -> List.of();
        };
    int next =
        IntStream.range(0, order.size())
                .filter(i -> has.test(order.get(i)) && !order.contains("and"))
                .max()
                .orElse(-1)
            + 1;
    return of(order.subList(next, order.size()).toArray(String[]::new));
  }

  private static boolean belongs(String statement, SyntaxClause clause) {
    if (clause.parent().orElseThrow().has(0, "parallel")) {
      return statement.equals("on");
    }
    if (statement.equals("start")) {
      SyntaxClause holder = clause.parent().orElseThrow();
      return holder.has(0, "task")
          && holder.children().stream()
              .takeWhile(c -> c != clause)
              .allMatch(c -> c.has(0, "let") || c.has(0, "var"));
    }
    return !Set.of("break", "continue").contains(statement)
        || Stream.iterate(clause, Objects::nonNull, c -> c.parent().orElse(null))
            .anyMatch(c -> c.has(0, "repeat") || c.has(0, "for") || c.has(0, "while"));
  }

  private static CompletionEntry proposal(String word) {
    return CompletionEntry.of(
        word,
        CompletionEntry.ProposalKind.KEYWORD,
        "",
        SyntaxClause.declaredBy(word)
            .map(LanguageDocs::element)
            .orElseGet(() -> LanguageDocs.keyword(word)));
  }
}
