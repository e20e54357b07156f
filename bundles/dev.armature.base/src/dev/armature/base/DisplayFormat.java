package dev.armature.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;

/** Formats values for messages: rounded, in millimetres and degrees, the same in every locale. */
public final class DisplayFormat {
  private static final double MAX_WITHOUT_EXPONENT = 1e12;
  private static final double MIN_WITHOUT_EXPONENT = 1e-6;

  private DisplayFormat() {}

  /** At most that many decimals, with no trailing zeros and no negative zero. */
  public static String fixed(double value, int decimals) {
    if (!(Math.abs(value) < MAX_WITHOUT_EXPONENT)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    return rounded.stripTrailingZeros().toPlainString();
  }

  /** That many significant digits, though never fewer than the whole part has. */
  public static String significant(double value, int precision) {
    double size = Math.abs(value);
    if (!(size < Math.pow(10, precision))) {
      return fixed(value, 0);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(precision)).stripTrailingZeros();
    return size < MIN_WITHOUT_EXPONENT ? rounded.toString() : rounded.toPlainString();
  }

  /** Metres, as "38.2 mm". */
  public static String length(double metres) {
    return significant(metres * 1000, 4) + " mm";
  }

  /** Radians, as "131.4 deg". */
  public static String angle(double radians) {
    return significant(Math.toDegrees(radians), 4) + " deg";
  }

  /** Seconds, as "1.953 s". */
  public static String time(double seconds) {
    return fixed(seconds, 3) + " s";
  }

  /** "1 joint", "6 joints". */
  public static String pluralize(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** "a, b or c". */
  public static String orList(Collection<String> words) {
    return join(List.copyOf(words), " or ");
  }

  /** "a, b and c". */
  public static String andList(Collection<String> words) {
    return join(List.copyOf(words), " and ");
  }

  private static String join(List<String> words, String conjunction) {
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + conjunction + words.get(last);
  }
}
