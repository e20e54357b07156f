package dev.armature.lang.ide.fix;

import dev.armature.base.DiagnosticCode;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.text.SourceEdit;
import dev.armature.lang.syntax.DecimalCommaFinder;
import dev.armature.lang.syntax.ForeignSyntax;
import dev.armature.lang.syntax.LetterCaseFinder;
import dev.armature.lang.syntax.SourceToken;
import dev.armature.lang.syntax.SuspectedTypo;
import dev.armature.lang.syntax.TokenScanner;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Corrects typos, and syntax that comes from other languages. */
final class TypoFixes {

  static final Set<DiagnosticCode> CODES =
      Set.of(
          DiagnosticCode.DECIMAL_COMMA,
          DiagnosticCode.LETTER_CASE,
          DiagnosticCode.DEGREES_SUSPECTED,
          DiagnosticCode.RADIANS_SUSPECTED,
          DiagnosticCode.STRAY_CHARACTER,
          DiagnosticCode.UNCLOSED_TEXT,
          DiagnosticCode.SYNTAX,
          DiagnosticCode.UNKNOWN_STATEMENT);

  private TypoFixes() {}

  static List<QuickFix> at(ProgramText program, DiagnosticCode code, int offset, int end) {

    String text = program.text();
    List<SourceToken> underlined =
        TokenScanner.scan(text).stream()
            .filter(t -> offset <= t.offset() && t.offset() < end)
            .toList();
    if (underlined.isEmpty() || underlined.get(0).is("import")) {
      return List.of(); // at an import, it is about another file
    }
    if (code == DiagnosticCode.DEGREES_SUSPECTED || code == DiagnosticCode.RADIANS_SUSPECTED) {
      return toUnit(underlined, code == DiagnosticCode.DEGREES_SUSPECTED ? "deg" : "rad");
    }
    Stream<SuspectedTypo> typos =
        switch (code) {
          case DECIMAL_COMMA -> commas(program, offset);
          case LETTER_CASE -> LetterCaseFinder.of(underlined.get(0)).stream();
          case STRAY_CHARACTER, UNCLOSED_TEXT -> ForeignSyntax.at(text, offset).stream();
          default -> ForeignSyntax.around(text, offset).stream();
        };
    return typos.flatMap(TypoFixes::fixes).toList();
  }

  private static Stream<SuspectedTypo> commas(ProgramText program, int offset) {
    boolean isError =
        program.analysis().diagnostics().stream()
            .filter(found -> found.isError() && found.code() == DiagnosticCode.DECIMAL_COMMA)
            .filter(found -> found.location().file().equals(program.path()))
            .anyMatch(found -> program.tree().lines().offset(found.location()) == offset);
    return DecimalCommaFinder.in(program.text()).stream()
        .filter(comma -> comma.offset() == offset)
        .map(comma -> isError ? comma.asError() : comma.asWarning());
  }

  private static Stream<QuickFix> fixes(SuspectedTypo typo) {
    return typo.corrections().stream()
        .map(
            correction ->
                QuickFix.of(
                    correction.isEmpty() ? "Remove it" : "Change to '" + correction.strip() + "'",
                    new SourceEdit(typo.offset(), typo.end(), correction)));
  }

  private static List<QuickFix> toUnit(List<SourceToken> underlined, String unit) {
    List<SourceEdit> edits =
        underlined.stream()
            .filter(
                token ->
                    token.kind() == SourceToken.TokenKind.UNIT
                        && unit.equals("deg") == token.text().equals("rad"))
            .map(token -> new SourceEdit(token.offset(), token.end(), unit))
            .toList();
    return edits.isEmpty()
        ? List.of()
        : List.of(new QuickFix("Change the unit to " + unit, () -> edits));
  }
}
