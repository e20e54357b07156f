package dev.armature.formats.table;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.TextNormalizer;
import dev.armature.base.Unit;
import dev.armature.formats.MeasureKind;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The heading of a column: {@code x}, {@code x (mm)}, {@code x [mm]}, {@code x/mm} or {@code x_mm}.
 *
 * @param unit as written; empty if there is none
 */
record ColumnHeading(String text, String name, String unit) {
  private static final int MAX_LENGTH = 200;
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern BRACKETED =
      Pattern.compile("(.+?)\\s*[(\\[]\\s*(?:in )?([^()\\[\\]]*?)\\s*[)\\]]");
  private static final Pattern SUFFIXED =
      Pattern.compile("(.+?)(?: in |[ _/,]+|(?=°))([\\p{L}°]+)");

  static ColumnHeading of(String text) {
    if (text.length() <= MAX_LENGTH) {
      Matcher bracketed = BRACKETED.matcher(text);
      if (bracketed.matches()) {
        return new ColumnHeading(text, bracketed.group(1), bracketed.group(2));
      }
      Matcher suffixed = SUFFIXED.matcher(text);
      if (suffixed.matches() && MeasureKind.unit(suffixed.group(2)).isPresent()) {
        return new ColumnHeading(text, suffixed.group(1), suffixed.group(2));
      }
    }
    return new ColumnHeading(text, text, "");
  }

  /** A name's letters and digits in lower case, so that "Joint 1" is "joint_1". */
  static String key(String name) {
    String lower =
        TextNormalizer.normalize(name).replace('İ', 'i').replace('ı', 'i').toLowerCase(Locale.ROOT);
    return PUNCTUATION.matcher(lower).replaceAll("");
  }

  /** Whether a row holds nothing but units, as the one under a header may. */
  static boolean isUnitRow(TextRow line) {
    List<String> units = line.cells().stream().map(ColumnHeading::unbracketed).toList();
    return line.numbers() == 0
        && (units.stream().anyMatch(unit -> MeasureKind.unit(unit).isPresent())
            || units.stream().allMatch(String::isEmpty));
  }

  /** This heading with the unit that stands under it, if one does. */
  ColumnHeading withUnitCell(String cell) {
    return unbracketed(cell).isEmpty() ? this : new ColumnHeading(text, name, unbracketed(cell));
  }

  private static String unbracketed(String cell) {
    return cell.replaceAll("[-()\\[\\]]", "");
  }

  /** The unit of the column's bare numbers, if it names one. */
  Optional<Unit> unitFor(MeasureKind measure, Location where) {
    Optional<Unit> found = MeasureKind.unit(unit).filter(measure::accepts);
    if (found.isEmpty() && !unit.isEmpty()) {
      throw new InputException(
          DiagnosticCode.BAD_UNIT,
          "Column %s is in %s. Use %s."
              .formatted(
                  TextNormalizer.quote(name),
                  TextNormalizer.quote(unit),
                  measure == MeasureKind.ANGLE ? "deg or rad" : "mm, cm, m or in"),
          where);
    }
    return found;
  }
}
