package dev.armature.formats.table;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.TextNormalizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lets a table have decimal commas, while watching for 1,234 and 1.234, which may be a thousand
 * times larger than they look. The table's other numbers must settle which they are.
 */
final class DecimalMarkDetector {
  private static final Pattern GROUPED = Pattern.compile("\\D*+[1-9]\\d{0,2}[.,]\\d{3}\\D*+");

  private record AmbiguousNumber(String cell, Location where) {}

  private final boolean semicolons;
  private boolean pointConfirmed;
  private boolean commaConfirmed;
  private @Nullable AmbiguousNumber ambiguousPoint;
  private @Nullable AmbiguousNumber ambiguousComma;

  DecimalMarkDetector(char separator) {
    semicolons = separator == ';';
  }

  /** The cell with a decimal point. */
  String withPoint(String cell, Location where) {
    boolean comma = cell.indexOf(',') >= 0;
    if (comma || cell.indexOf('.') >= 0 && !(pointConfirmed && ambiguousPoint != null)) {
      if (!GROUPED.matcher(cell).matches()) {
        commaConfirmed |= comma;
        pointConfirmed |= !comma;
      } else if (comma && ambiguousComma == null) {
        ambiguousComma = new AmbiguousNumber(cell, where);
      } else if (!comma && ambiguousPoint == null) {
        ambiguousPoint = new AmbiguousNumber(cell, where);
      }
    }
    return cell.replace(',', '.');
  }

  /** Refuses the table if a number is still ambiguous after its last cell. */
  void finish() {
    boolean commas = commaConfirmed || semicolons && !pointConfirmed && ambiguousComma != null;
    AmbiguousNumber ambiguous = commas ? ambiguousPoint : ambiguousComma;
    if (ambiguous != null) {
      throw new InputException(
          DiagnosticCode.AMBIGUOUS_NUMBER,
          TextNormalizer.quote(ambiguous.cell())
              + " may have a decimal mark or a thousands separator. Write every number with a"
              + " decimal point and without separators.",
          ambiguous.where());
    }
  }
}
