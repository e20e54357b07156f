package dev.armature.lang.ide.fix;

import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.text.Edit;
import dev.armature.lang.syntax.DecimalCommas;
import dev.armature.lang.syntax.Habits;
import dev.armature.lang.syntax.LetterCase;
import dev.armature.lang.syntax.Lexeme;
import dev.armature.lang.syntax.Scanner;
import dev.armature.lang.syntax.Slip;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Writes what a slip of the hand, or a habit from elsewhere, was meant to be. */
final class SlipFixes {
  private static final String DEGREES = "degrees-suspected";
  private static final String RADIANS = "radians-suspected";

  static final Set<String> CODES =
      Set.of(
          DecimalCommas.CODE,
          LetterCase.CODE,
          DEGREES,
          RADIANS,
          "stray-character",
          "unclosed-text",
          "syntax",
          "unknown-statement");

  private SlipFixes() {}

  static List<Fix> at(ProgramText program, String code, int offset, int end) {
    if (!CODES.contains(code)) {
      return List.of();
    }
    String text = program.text();
    List<Lexeme> underlined =
        Scanner.scan(text).stream().filter(t -> offset <= t.offset() && t.offset() < end).toList();
    if (underlined.isEmpty() || underlined.get(0).is("import")) {
      return List.of(); // at an import, it is about another file
    }
    if (code.equals(DEGREES) || code.equals(RADIANS)) {
      return toUnit(underlined, code.equals(DEGREES) ? "deg" : "rad");
    }
    Stream<Slip> slips =
        switch (code) {
          case DecimalCommas.CODE -> commas(program, offset);
          case LetterCase.CODE -> LetterCase.of(underlined.get(0)).stream();
          case "stray-character", "unclosed-text" -> Habits.at(text, offset).stream();
          default -> Habits.around(text, offset).stream();
        };
    return slips.flatMap(SlipFixes::fixes).toList();
  }

  private static Stream<Slip> commas(ProgramText program, int offset) {
    boolean isError =
        program.analysis().diagnostics().stream()
            .filter(found -> found.isError() && found.code().equals(DecimalCommas.CODE))
            .filter(found -> found.location().file().equals(program.path()))
            .anyMatch(found -> program.syntax().lines().offset(found.location()) == offset);
    return DecimalCommas.in(program.text()).stream()
        .filter(comma -> comma.offset() == offset)
        .map(comma -> isError ? comma.asError() : comma.asWarning());
  }

  private static Stream<Fix> fixes(Slip slip) {
    return slip.meanings().stream()
        .map(
            meant ->
                Fix.of(
                    meant.isEmpty() ? "Remove it" : "Change to '" + meant.strip() + "'",
                    new Edit(slip.offset(), slip.end(), meant)));
  }

  private static List<Fix> toUnit(List<Lexeme> underlined, String unit) {
    List<Edit> edits =
        underlined.stream()
            .filter(
                token ->
                    token.kind() == Lexeme.Kind.UNIT
                        && unit.equals("deg") == token.text().equals("rad"))
            .map(token -> new Edit(token.offset(), token.end(), unit))
            .toList();
    return edits.isEmpty()
        ? List.of()
        : List.of(new Fix("Change the unit to " + unit, () -> edits));
  }
}
