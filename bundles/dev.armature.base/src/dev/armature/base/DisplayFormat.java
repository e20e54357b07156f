package dev.armature.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;

/** Values as messages show them: rounded, in a workshop's units, the same in every locale. */
public final class DisplayFormat {
  private static final double LARGEST_PLAIN = 1e12;
  private static final double SMALLEST_PLAIN = 1e-6;

  private DisplayFormat() {}

  /** At most that many decimals, with no trailing zeros and no negative zero. */
  public static String fixed(double value, int decimals) {
    if (!(Math.abs(value) < LARGEST_PLAIN)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    return rounded.stripTrailingZeros().toPlainString();
  }

  /** That many significant digits, though never fewer than the whole part has. */
  public static String digits(double value, int digits) {
    double size = Math.abs(value);
    if (!(size < Math.pow(10, digits))) {
      return fixed(value, 0);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return size < SMALLEST_PLAIN ? rounded.toString() : rounded.toPlainString();
  }

  /** Metres, as "38.2 mm". */
  public static String length(double metres) {
    return digits(metres * 1000, 4) + " mm";
  }

  /** Radians, as "131.4 deg". */
  public static String angle(double radians) {
    return digits(Math.toDegrees(radians), 4) + " deg";
  }

  /** Seconds, as "1.953 s". */
  public static String time(double seconds) {
    return fixed(seconds, 3) + " s";
  }

  /** "1 joint", "6 joints". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** "a, b or c". */
  public static String either(Collection<String> words) {
    return series(List.copyOf(words), " or ");
  }

  /** "a, b and c". */
  public static String all(Collection<String> words) {
    return series(List.copyOf(words), " and ");
  }

  private static String series(List<String> words, String conjunction) {
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + conjunction + words.get(last);
  }
}
