package dev.armature.lang.ide.fix;

import dev.armature.base.DiagnosticCode;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.text.SourceEdit;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A remedy for a diagnostic.
 *
 * @param edits works out the edits to the file, which may take a dry run; none if that shows that
 *     the remedy does not help
 */
public record QuickFix(String title, Supplier<List<SourceEdit>> edits) {
  private static final Set<DiagnosticCode> OTHER_CODES =
      Set.of(
          DiagnosticCode.MISSING_UNIT,
          DiagnosticCode.WRONG_UNIT,
          DiagnosticCode.TIME_TOO_SHORT,
          DiagnosticCode.COLLISION);

  static QuickFix of(String title, SourceEdit... edits) {
    return new QuickFix(title, () -> List.of(edits));
  }

  /** Whether there are remedies for some diagnostics of this code. */
  public static boolean exists(DiagnosticCode code) {
    return OTHER_CODES.contains(code)
        || TypoFixes.CODES.contains(code)
        || SpellingFixes.CODES.containsKey(code);
  }

  /** The remedies for a diagnostic that underlines some characters, the likeliest first. */
  public static List<QuickFix> all(ProgramText program, DiagnosticCode code, int offset, int end) {
    return switch (code) {
      case MISSING_UNIT, WRONG_UNIT -> new UnitFixes(program).at(offset, end);
      case TIME_TOO_SHORT -> MotionFixes.time(program, offset);
      case COLLISION -> MotionFixes.collision(program, offset);
      default -> {
        List<QuickFix> certain = TypoFixes.at(program, code, offset, end);
        yield certain.isEmpty() ? SpellingFixes.at(program, code, offset, end) : certain;
      }
    };
  }
}
