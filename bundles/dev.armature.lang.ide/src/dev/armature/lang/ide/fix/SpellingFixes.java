package dev.armature.lang.ide.fix;

import dev.armature.base.CompoundUnit;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.SpellingSuggester;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.complete.CompletionEntry;
import dev.armature.lang.ide.complete.CompletionEntry.ProposalKind;
import dev.armature.lang.ide.complete.CompletionResult;
import dev.armature.lang.ide.text.ClauseTree;
import dev.armature.lang.ide.text.SourceEdit;
import dev.armature.lang.ide.text.SyntaxClause;
import dev.armature.lang.syntax.SourceToken;
import dev.armature.lang.syntax.TokenSpelling;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Corrects a word to the nearest of those that completion would offer in its place. */
final class SpellingFixes {

  private static final int MAX_SUGGESTIONS = 3;

  /** So few choices are all offered, if none is near. */
  private static final int MAX_UNRANKED_CHOICES = 6;

  private SpellingFixes() {}

  /** The kinds of word that a code is about; none if it is not about spelling. */
  static Set<ProposalKind> kindsOf(DiagnosticCode code) {
    return switch (code) {
      case UNKNOWN_NAME -> Set.of(ProposalKind.NAME, ProposalKind.SEQUENCE);
      case UNKNOWN_FUNCTION -> Set.of(ProposalKind.FUNCTION);
      case UNKNOWN_LABEL -> Set.of(ProposalKind.LABEL);
      case UNKNOWN_UNIT -> Set.of(ProposalKind.UNIT);
      case UNKNOWN_CHOICE -> Set.of(ProposalKind.WORD);
      case UNKNOWN_ELEMENT -> Set.of(ProposalKind.ELEMENT);
      case UNKNOWN_STATEMENT -> Set.of(ProposalKind.KEYWORD);
      case UNKNOWN_TYPE -> Set.of(ProposalKind.TYPE);
      case UNKNOWN_JOINT -> Set.of(ProposalKind.JOINT);
      case UNKNOWN_SOLVER, UNKNOWN_DRIVER -> Set.of(ProposalKind.PLUGIN);
      default -> Set.of();
    };
  }

  static List<QuickFix> at(ProgramText program, DiagnosticCode code, int offset, int end) {
    SyntaxClause clause = program.tree().clauseAt(offset).orElse(null);
    if (clause == null
        || kindsOf(code).isEmpty()
        || clause.has(0, "import") && offset == clause.offset()) {
      return List.of(); // at an import, it is the error of another file
    }
    for (SourceToken token : suspects(clause, code, offset, end)) {
      CompletionResult completion = CompletionResult.anyAt(program, token.offset() + 1);
      String written = program.text().substring(completion.offset(), completion.end());
      List<String> choices =
          completion.proposals().stream()
              .filter(p -> kindsOf(code).contains(p.kind()))
              .map(CompletionEntry::word)
              .distinct()
              .toList();
      if (!choices.isEmpty() && !choices.contains(written)) {
        return suggestions(written, choices, code).stream()
            .filter(
                word ->
                    token.isAny(SourceToken.TokenKind.STRING, SourceToken.TokenKind.UNIT)
                        || TokenSpelling.isName(word))
            .map(
                word ->
                    QuickFix.of(
                        "Change to '" + word + "'",
                        new SourceEdit(completion.offset(), completion.end(), word)))
            .toList();
      }
    }
    return List.of();
  }

  /**
   * The tokens that may be the misspelt one. A diagnostic often underlines more, or just a name.
   */
  private static List<SourceToken> suspects(
      SyntaxClause clause, DiagnosticCode code, int offset, int end) {
    List<SourceToken> words =
        clause.head().stream()
            .filter(
                t ->
                    ClauseTree.isWord(t)
                        || t.isAny(SourceToken.TokenKind.UNIT, SourceToken.TokenKind.STRING))
            .toList();
    List<SourceToken> underlined =
        words.stream().filter(t -> offset <= t.offset() && t.offset() < end).toList();
    return switch (code) {
      case UNKNOWN_ELEMENT -> words.stream().limit(1).toList();
      case UNKNOWN_DRIVER ->
          words.stream().filter(t -> t.kind() == SourceToken.TokenKind.STRING).toList();
      case UNKNOWN_SOLVER -> words.stream().dropWhile(t -> !t.text().equals("solver")).toList();
      case UNKNOWN_UNIT ->
          underlined.stream().filter(t -> t.kind() == SourceToken.TokenKind.UNIT).toList();
      case UNKNOWN_NAME -> underlined.stream().skip(Math.max(0, underlined.size() - 1)).toList();
      case UNKNOWN_LABEL, UNKNOWN_FUNCTION, UNKNOWN_STATEMENT ->
          underlined.stream().limit(1).toList();
      default -> underlined;
    };
  }

  private static List<String> suggestions(
      String written, List<String> choices, DiagnosticCode code) {
    Set<String> suggestions = new LinkedHashSet<>();
    if (code == DiagnosticCode.UNKNOWN_UNIT) {
      String symbols =
          Stream.of(written.split("/"))
              .map(
                  part ->
                      CompoundUnit.symbolSpeltBy(part).isEmpty()
                          ? part
                          : CompoundUnit.symbolSpeltBy(part))
              .collect(Collectors.joining("/"));
      choices.stream().filter(symbols::equals).forEach(suggestions::add);
    }
    List<String> remaining = new ArrayList<>(choices);
    for (int i = 0; i < MAX_SUGGESTIONS; i++) {
      SpellingSuggester.closest(written, remaining).ifPresent(suggestions::add);
      remaining.removeAll(suggestions);
    }
    return suggestions.isEmpty()
            && choices.size() <= MAX_UNRANKED_CHOICES
            && code != DiagnosticCode.UNKNOWN_NAME
        ? choices
        : List.copyOf(suggestions);
  }
}
