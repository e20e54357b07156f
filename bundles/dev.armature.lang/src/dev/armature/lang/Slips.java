package dev.armature.lang;

import dev.armature.base.Diagnostic;
import dev.armature.base.Location;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.syntax.DecimalCommas;
import dev.armature.lang.syntax.DecimalCommas.Comma;
import dev.armature.lang.syntax.LetterCase;
import dev.armature.lang.syntax.Lexeme;
import dev.armature.lang.syntax.Scanner;
import dev.armature.lang.syntax.Slip;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Names the cause of errors that only follow from a decimal comma or from letter case. Both can be
 * innocent, as in {@code atan2(1,2)} and {@code let Start}, so a slip is blamed only if the error
 * goes away when the file is analysed again with that slip mended.
 */
final class Slips {
  /** A second analysis of a larger program would need too much memory. */
  private static final int MOST_CHARACTERS = 500_000;

  private static final int MOST_ERRORS = 100;
  private static final Set<String> OF_SYNTAX =
      Set.of("syntax", "unknown-statement", "unclosed-bracket", "misplaced");

  private final SourceFile file;
  private final List<Comma> commas;

  private Slips(SourceFile file) {
    this.file = file;
    commas = DecimalCommas.in(file.text());
  }

  /** Analyses the program again, with other text for one of its files. */
  interface Trial {
    Collection<Diagnostic> with(SourceFile file, String text);
  }

  /** The diagnostics with causes in place of their effects, and warnings of doubtful commas. */
  static List<Diagnostic> explain(List<SourceFile> files, Collection<Diagnostic> all, Trial trial) {
    boolean small = files.stream().mapToLong(file -> file.text().length()).sum() <= MOST_CHARACTERS;
    Map<Diagnostic, List<Diagnostic>> causes = new LinkedHashMap<>();
    List<Diagnostic> warnings = new ArrayList<>();
    for (SourceFile file : files) {
      var slips = new Slips(file);
      List<Diagnostic> errors =
          all.stream()
              .filter(found -> small && found.isError() && slips.isHere(found))
              .limit(MOST_ERRORS)
              .toList();
      causes.putAll(slips.causesOf(errors, text -> trial.with(file, text)));
      slips.commas.stream().filter(Comma::doubtful).map(slips::warning).forEach(warnings::add);
    }
    Set<Location> blamed =
        causes.values().stream()
            .flatMap(List::stream)
            .map(Diagnostic::location)
            .collect(Collectors.toSet());
    return Stream.concat(all.stream(), warnings.stream())
        .filter(found -> causes.containsKey(found) || !blamed.contains(found.location()))
        .flatMap(found -> causes.getOrDefault(found, List.of(found)).stream())
        .toList();
  }

  private Map<Diagnostic, List<Diagnostic>> causesOf(
      List<Diagnostic> errors, Function<String, Collection<Diagnostic>> trial) {
    List<Lexeme> tokens =
        errors.isEmpty()
            ? List.of()
            : Scanner.scan(file.text()).stream().filter(token -> !token.isHidden()).toList();
    Map<Diagnostic, List<Slip>> suspects = new LinkedHashMap<>();
    var mended = new StringBuilder(file.text());
    for (Diagnostic error : errors) {
      List<Slip> slips =
          commas.stream().map(Comma::asError).filter(slip -> touches(error, slip)).toList();
      slips = slips.isEmpty() ? miscased(error, tokens).stream().toList() : slips;
      // The likeliest meaning is as long as the slip, so every place stays where it is.
      slips.forEach(slip -> mended.replace(slip.offset(), slip.end(), slip.meanings().get(0)));
      if (!slips.isEmpty()) {
        suspects.put(error, slips);
      }
    }
    Collection<Diagnostic> left = suspects.isEmpty() ? List.of() : trial.apply(mended.toString());
    Map<Diagnostic, List<Diagnostic>> causes = new LinkedHashMap<>();
    suspects.forEach(
        (error, slips) -> {
          if (left.stream().noneMatch(other -> persists(error, other))) {
            causes.put(error, slips.stream().map(this::error).toList());
          }
        });
    return causes;
  }

  /**
   * The word at which an error stands, or else the one before it on its line, or the next. An error
   * that already offers the right word stays as it is.
   */
  private Optional<Slip> miscased(Diagnostic error, List<Lexeme> tokens) {
    int offset = file.offsetOf(error.location());
    int at = (int) tokens.stream().filter(token -> token.end() <= offset).count();
    boolean ofName = error.code().equals("unknown-name");
    if (!ofName && !OF_SYNTAX.contains(error.code()) || at == tokens.size()) {
      return Optional.empty();
    }
    Stream<Integer> near =
        ofName ? Stream.of(at) : Stream.of(at, tokens.get(at).startsLine() ? at : at - 1, at + 1);
    return near.filter(i -> i >= 0 && i < tokens.size())
        .flatMap(i -> LetterCase.of(tokens.get(i)).stream())
        .findFirst()
        .filter(slip -> !error.message().endsWith("'" + slip.meanings().get(0) + "'?"));
  }

  /** What a later step finds, or a mended number's lack of a unit, is a mistake of its own. */
  private boolean persists(Diagnostic error, Diagnostic other) {
    if (!other.isError() || !isHere(other) || other.location().line() != error.location().line()) {
      return false;
    }
    Location a = error.location();
    Location b = other.location();
    boolean overlap = a.column() < b.column() + b.length() && b.column() < a.column() + a.length();
    if (OF_SYNTAX.contains(error.code())) {
      return overlap && OF_SYNTAX.contains(other.code());
    }
    return overlap && (other.code().equals(error.code()) || !other.code().equals("missing-unit"));
  }

  private boolean touches(Diagnostic error, Slip slip) {
    int offset = file.offsetOf(error.location());
    return offset < slip.end() && slip.offset() < offset + error.location().length();
  }

  private boolean isHere(Diagnostic found) {
    return found.location().file().equals(file.path());
  }

  private Diagnostic error(Slip slip) {
    boolean comma = Character.isDigit(file.text().charAt(slip.offset()));
    return Diagnostic.error(
        comma ? DecimalCommas.CODE : LetterCase.CODE, slip.message(), locate(slip));
  }

  private Diagnostic warning(Comma comma) {
    Slip slip = comma.asWarning();
    return Diagnostic.warning(DecimalCommas.CODE, slip.message(), locate(slip));
  }

  private Location locate(Slip slip) {
    return file.locate(slip.offset(), slip.end() - slip.offset());
  }
}
