package dev.armature.formats.table;

import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.Unit;
import dev.armature.formats.Measure;
import dev.armature.formats.Typed;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The head of a column: {@code x}, {@code x (mm)}, {@code x [mm]}, {@code x/mm} or {@code x_mm}.
 *
 * @param unit as written; empty if there is none
 */
record Heading(String text, String name, String unit) {
  private static final int LONGEST = 200;
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern BRACKETED =
      Pattern.compile("(.+?)\\s*[(\\[]\\s*(?:in )?([^()\\[\\]]*?)\\s*[)\\]]");
  private static final Pattern SUFFIXED =
      Pattern.compile("(.+?)(?: in |[ _/,]+|(?=°))([\\p{L}°]+)");

  static Heading of(String text) {
    if (text.length() <= LONGEST) {
      Matcher bracketed = BRACKETED.matcher(text);
      if (bracketed.matches()) {
        return new Heading(text, bracketed.group(1), bracketed.group(2));
      }
      Matcher suffixed = SUFFIXED.matcher(text);
      if (suffixed.matches() && Measure.unit(suffixed.group(2)).isPresent()) {
        return new Heading(text, suffixed.group(1), suffixed.group(2));
      }
    }
    return new Heading(text, text, "");
  }

  /** A name's letters and digits in lower case, so that "Joint 1" is "joint_1". */
  static String key(String name) {
    String lower = Typed.plain(name).replace('İ', 'i').replace('ı', 'i').toLowerCase(Locale.ROOT);
    return PUNCTUATION.matcher(lower).replaceAll("");
  }

  /** Whether a row holds nothing but units, as the one under a header may. */
  static boolean isUnitRow(Line line) {
    List<String> units = line.cells().stream().map(Heading::unbracketed).toList();
    return line.numbers() == 0
        && (units.stream().anyMatch(unit -> Measure.unit(unit).isPresent())
            || units.stream().allMatch(String::isEmpty));
  }

  /** This heading with the unit that stands under it, if one does. */
  Heading over(String cell) {
    return unbracketed(cell).isEmpty() ? this : new Heading(text, name, unbracketed(cell));
  }

  private static String unbracketed(String cell) {
    return cell.replaceAll("[-()\\[\\]]", "");
  }

  /** The unit of the column's bare numbers, if it names one. */
  Optional<Unit> unitFor(Measure measure, Location where) {
    Optional<Unit> found = Measure.unit(unit).filter(measure::accepts);
    if (found.isEmpty() && !unit.isEmpty()) {
      throw new InputException(
          "bad-unit",
          "Column %s is in %s. Use %s."
              .formatted(
                  Typed.quote(name),
                  Typed.quote(unit),
                  measure == Measure.ANGLE ? "deg or rad" : "mm, cm, m or in"),
          where);
    }
    return found;
  }
}
