package dev.armature.lang.ide.complete;

import dev.armature.lang.ide.explain.HoverText;
import dev.armature.lang.ide.explain.LanguageDocs;
import dev.armature.lang.ide.text.SyntaxClause;
import dev.armature.lang.syntax.GrammarKeywords;
import dev.armature.lang.syntax.SourceToken;
import dev.armature.lang.types.DeclarationKinds;
import dev.armature.lang.types.StatementKind;
import dev.armature.lang.types.StatementKind.ClauseKeyword;
import dev.armature.lang.types.StatementKind.CodeTemplate;
import dev.armature.lang.types.StatementKind.StatementPlace;
import dev.armature.lang.types.StatementKinds;
import dev.armature.lang.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Proposes the keywords and templates that the grammar and the checks allow at a place. */
final class KeywordProposals {
  private KeywordProposals() {}

  static List<CompletionEntry> of(String... words) {
    return Stream.of(words).map(KeywordProposals::proposal).toList();
  }

  /** The words that a clause in a task or a sequence may begin with. */
  static List<CompletionEntry> statements(SyntaxClause clause) {
    return of(
        GrammarKeywords.STATEMENTS.stream()
            .filter(word -> isAllowed(StatementKinds.find(word).orElseThrow().place(), clause))
            .toArray(String[]::new));
  }

  /** The templates of some kinds of statement or declaration. */
  static List<CompletionEntry> templates(List<StatementKind> kinds) {
    List<CompletionEntry> entries = new ArrayList<>();
    for (CodeTemplate template :
        kinds.stream().flatMap(kind -> kind.templates().stream()).toList()) {
      Snippet snippet = Snippet.of(template.pattern());
      entries.add(
          new CompletionEntry(
              template.word(),
              CompletionEntry.ProposalKind.TEMPLATE,
              template.detail(),
              HoverText.of(snippet.text()),
              snippet));
    }
    return entries;
  }

  /** The keywords that may follow the first tokens of a clause, which end with a whole value. */
  static List<CompletionEntry> continuations(SyntaxClause clause, int count) {
    List<SourceToken> written = clause.head().subList(0, Math.max(0, count));
    Predicate<String> has = word -> written.stream().anyMatch(token -> token.is(word));
    if (written.stream().filter(t -> t.is("(")).count()
        > written.stream().filter(t -> t.is(")")).count()) {
      return List.of();
    }
    StatementKind kind = clause.statementKind().orElse(null);
    if (kind == null) {
      return List.of();
    }
    List<ClauseKeyword> clauses = kind.clauses().stream().filter(ClauseKeyword::isWord).toList();
    if (clauses.isEmpty() && kind.typesAfter(kind.keyword()).contains(Type.BasicType.BOOL)) {
      return of("and", "or");
    }
    List<String> next = new ArrayList<>();
    for (ClauseKeyword keyword : clauses) {
      if (has.test(keyword.word())) {
        next.clear();
      } else {
        next.add(keyword.word());
        if (keyword.required()) {
          break;
        }
      }
    }
    return of(next.toArray(String[]::new));
  }

  private static boolean isAllowed(StatementPlace place, SyntaxClause clause) {
    SyntaxClause parent = clause.parent().orElseThrow();
    if (parent.has(0, "parallel")) {
      return place == StatementPlace.BLOCK_OR_PARALLEL;
    }
    return switch (place) {
      case BLOCK, BLOCK_OR_PARALLEL -> true;
      case TOP_LEVEL, TOP_LEVEL_OR_ELEMENT -> false;
      case TASK_START ->
          parent.has(0, "task")
              && parent.children().stream()
                  .takeWhile(c -> c != clause)
                  .allMatch(c -> c.has(0, "let") || c.has(0, "var"));
      case LOOP ->
          Stream.iterate(clause, Objects::nonNull, c -> c.parent().orElse(null))
              .anyMatch(c -> c.statementKind().filter(StatementKind::isLoop).isPresent());
    };
  }

  private static CompletionEntry proposal(String word) {
    return CompletionEntry.of(
        word,
        CompletionEntry.ProposalKind.KEYWORD,
        "",
        DeclarationKinds.element(word)
            .map(LanguageDocs::element)
            .orElseGet(() -> LanguageDocs.keyword(word)));
  }
}
