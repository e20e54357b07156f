package dev.armature.formats;

import dev.armature.base.Unit;
import java.util.Optional;

/**
 * A value as people write it in a table or an attribute: {@code 0.5}, {@code 30 deg}, {@code pi/2}
 * or {@code q1 + 90}. It is the sum of its parts.
 *
 * @param bare the part without a unit
 * @param si the part that had a unit, converted; a multiple of π is in radians
 * @param measure what that part measures; {@link MeasureKind#NUMBER} if there is none
 * @param factor how many times the variable is added
 * @param variable empty if there is none
 */
public record ParsedAmount(
    double bare, double si, MeasureKind measure, double factor, String variable) {
  /**
   * Reads text that has been through {@link dev.armature.base.TextNormalizer#normalize}, with a
   * decimal point.
   */
  public static Optional<ParsedAmount> parse(String text) {
    return AmountParser.parse(text);
  }

  /** Reads a value that has no variable and may be of that measure. */
  public static Optional<ParsedAmount> parse(String text, MeasureKind measure) {
    return parse(text).filter(amount -> amount.isConstant() && amount.fits(measure));
  }

  public boolean isConstant() {
    return variable.isEmpty();
  }

  public boolean fits(MeasureKind wanted) {
    return measure == MeasureKind.NUMBER || measure == wanted;
  }

  /** The value in SI units with the variable at zero, if bare numbers are in that unit. */
  public double toSi(Unit ofBareNumbers) {
    return ofBareNumbers.toSi(bare) + si;
  }
}
