package dev.armature.lang.ide.fix;

import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.text.Edit;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A remedy for a diagnostic.
 *
 * @param edits works out the edits to the file, which may take a dry run; none if that shows that
 *     the remedy does not help
 */
public record Fix(String title, Supplier<List<Edit>> edits) {
  private static final Set<String> OTHER_CODES =
      Set.of("missing-unit", "wrong-unit", "time-too-short", "collision");

  static Fix of(String title, Edit... edits) {
    return new Fix(title, () -> List.of(edits));
  }

  /** Whether there are remedies for some diagnostics of this code. */
  public static boolean exists(String code) {
    return OTHER_CODES.contains(code)
        || SlipFixes.CODES.contains(code)
        || SpellingFixes.CODES.containsKey(code);
  }

  /** The remedies for a diagnostic that underlines some characters, the likeliest first. */
  public static List<Fix> all(ProgramText program, String code, int offset, int end) {
    return switch (code) {
      case "missing-unit", "wrong-unit" -> new UnitFixes(program).at(offset, end);
      case "time-too-short" -> MotionFixes.time(program, offset);
      case "collision" -> MotionFixes.collision(program, offset);
      default -> {
        List<Fix> certain = SlipFixes.at(program, code, offset, end);
        yield certain.isEmpty() ? SpellingFixes.at(program, code, offset, end) : certain;
      }
    };
  }
}
