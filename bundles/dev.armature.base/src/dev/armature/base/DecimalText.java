package dev.armature.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.function.DoublePredicate;

/** Numbers as files should have them: with no more digits than they need. */
public final class DecimalText {
  private static final int MAX_DIGITS = 17;
  private static final int MIN_PLAIN_EXPONENT = -6;
  private static final int MAX_PLAIN_EXPONENT = 8;

  private DecimalText() {}

  /** The shortest text that reads back as this finite number. */
  public static String exact(double value) {
    return text(shortest(value, candidate -> candidate == value).orElseThrow());
  }

  /** The finite value, rounded to the fewest digits that are good enough, if any are. */
  public static Optional<BigDecimal> shortest(double value, DoublePredicate isGoodEnough) {
    for (int digits = 0; digits <= MAX_DIGITS; digits++) {
      var rounded = digits == 0 ? BigDecimal.ZERO : new BigDecimal(value, new MathContext(digits));
      if (isGoodEnough.test(rounded.doubleValue())) {
        return Optional.of(rounded.stripTrailingZeros());
      }
    }
    return Optional.empty();
  }

  /** Plain digits, or "1.5e-9" where there would be many zeros. */
  public static String text(BigDecimal number) {
    int exponent = number.precision() - number.scale() - 1;
    return exponent >= MIN_PLAIN_EXPONENT && exponent <= MAX_PLAIN_EXPONENT
        ? number.toPlainString()
        : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
