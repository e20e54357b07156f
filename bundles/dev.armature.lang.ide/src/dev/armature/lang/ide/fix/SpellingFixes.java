package dev.armature.lang.ide.fix;

import dev.armature.base.Spelling;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.complete.Completion;
import dev.armature.lang.ide.complete.Proposal;
import dev.armature.lang.ide.complete.Proposal.Kind;
import dev.armature.lang.ide.text.Clause;
import dev.armature.lang.ide.text.Edit;
import dev.armature.lang.ide.text.Syntax;
import dev.armature.lang.syntax.Lexeme;
import dev.armature.lang.syntax.Words;
import dev.armature.lang.types.CompoundUnit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Corrects a word to the nearest of those that completion would offer in its place. */
final class SpellingFixes {
  /** For each code, the kinds of word that it is about. */
  static final Map<String, Set<Kind>> CODES =
      Map.ofEntries(
          Map.entry("unknown-name", Set.of(Kind.NAME, Kind.SEQUENCE)),
          Map.entry("unknown-function", Set.of(Kind.FUNCTION)),
          Map.entry("unknown-label", Set.of(Kind.LABEL)),
          Map.entry("unknown-unit", Set.of(Kind.UNIT)),
          Map.entry("unknown-choice", Set.of(Kind.WORD)),
          Map.entry("unknown-element", Set.of(Kind.ELEMENT)),
          Map.entry("unknown-statement", Set.of(Kind.KEYWORD)),
          Map.entry("unknown-type", Set.of(Kind.TYPE)),
          Map.entry("unknown-joint", Set.of(Kind.JOINT)),
          Map.entry("unknown-solver", Set.of(Kind.PLUGIN)),
          Map.entry("unknown-driver", Set.of(Kind.PLUGIN)));

  private static final int MOST_GUESSES = 3;

  /** So few choices are all offered, if none is near. */
  private static final int FEW = 6;

  private SpellingFixes() {}

  static List<Fix> at(ProgramText program, String code, int offset, int end) {
    Clause clause = program.syntax().clauseAt(offset).orElse(null);
    if (clause == null
        || !CODES.containsKey(code)
        || clause.has(0, "import") && offset == clause.offset()) {
      return List.of(); // at an import, it is the error of another file
    }
    for (Lexeme token : suspects(clause, code, offset, end)) {
      Completion completion = Completion.anyAt(program, token.offset() + 1);
      String written = program.text().substring(completion.offset(), completion.end());
      List<String> choices =
          completion.proposals().stream()
              .filter(p -> CODES.get(code).contains(p.kind()))
              .map(Proposal::word)
              .distinct()
              .toList();
      if (!choices.isEmpty() && !choices.contains(written)) {
        return guesses(written, choices, code).stream()
            .filter(
                word ->
                    token.kind() == Lexeme.Kind.STRING
                        || token.kind() == Lexeme.Kind.UNIT
                        || Words.isName(word))
            .map(
                word ->
                    Fix.of(
                        "Change to '" + word + "'",
                        new Edit(completion.offset(), completion.end(), word)))
            .toList();
      }
    }
    return List.of();
  }

  /**
   * The tokens that may be the misspelt one. A diagnostic often underlines more, or just a name.
   */
  private static List<Lexeme> suspects(Clause clause, String code, int offset, int end) {
    List<Lexeme> words =
        clause.head().stream()
            .filter(
                t ->
                    Syntax.isWord(t)
                        || t.kind() == Lexeme.Kind.UNIT
                        || t.kind() == Lexeme.Kind.STRING)
            .toList();
    List<Lexeme> underlined =
        words.stream().filter(t -> offset <= t.offset() && t.offset() < end).toList();
    return switch (code) {
      case "unknown-element" -> words.stream().limit(1).toList();
      case "unknown-driver" -> words.stream().filter(t -> t.kind() == Lexeme.Kind.STRING).toList();
      case "unknown-solver" -> words.stream().dropWhile(t -> !t.text().equals("solver")).toList();
      case "unknown-unit" -> underlined.stream().filter(t -> t.kind() == Lexeme.Kind.UNIT).toList();
      case "unknown-name" -> underlined.stream().skip(Math.max(0, underlined.size() - 1)).toList();
      case "unknown-label", "unknown-function", "unknown-statement" ->
          underlined.stream().limit(1).toList();
      default -> underlined;
    };
  }

  private static List<String> guesses(String written, List<String> choices, String code) {
    Set<String> guesses = new LinkedHashSet<>();
    if (code.equals("unknown-unit")) {
      String symbols =
          Stream.of(written.split("/"))
              .map(
                  part ->
                      CompoundUnit.speltOut(part).isEmpty() ? part : CompoundUnit.speltOut(part))
              .collect(Collectors.joining("/"));
      choices.stream().filter(symbols::equals).forEach(guesses::add);
    }
    List<String> left = new ArrayList<>(choices);
    for (int i = 0; i < MOST_GUESSES; i++) {
      Spelling.closest(written, left).ifPresent(guesses::add);
      left.removeAll(guesses);
    }
    return guesses.isEmpty() && choices.size() <= FEW && !code.equals("unknown-name")
        ? choices
        : List.copyOf(guesses);
  }
}
