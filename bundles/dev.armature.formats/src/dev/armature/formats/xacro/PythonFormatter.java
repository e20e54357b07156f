package dev.armature.formats.xacro;

import dev.armature.base.TextNormalizer;
import dev.armature.formats.xacro.PythonFunction.PythonCall;
import dev.armature.formats.xacro.PythonValues.PythonTuple;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Python's {@code %} operator and {@code format} method, for text and decimal numbers. */
record PythonFormatter(PythonOperators operators) {
  private static final Pattern PERCENT = Pattern.compile("%(?:\\((\\w++)\\))?([-+.\\d]*+.?)");
  private static final Pattern BRACES = Pattern.compile("\\{\\{|}}|\\{([^{}:]*+):?([^{}]*+)}");
  private static final Pattern SPECIFIER =
      Pattern.compile("(\\+?)(0?)(\\d{0,3})(?:\\.(\\d{1,2}))?([sdifg]?)");

  String percent(String format, Object values) {
    Iterator<?> rest = (values instanceof PythonTuple tuple ? tuple : List.of(values)).iterator();
    return PERCENT
        .matcher(operators.text(format))
        .replaceAll(
            field -> {
              if (field.group().equals("%%")) {
                return "%";
              }
              String key = field.group(1);
              return field(key == null ? next(rest) : operators.item(values, key), field);
            });
  }

  String format(String format, PythonCall call) {
    Iterator<?> rest = call.values().iterator();
    return BRACES
        .matcher(format)
        .replaceAll(
            field -> {
              if (field.group(1) == null) {
                return field.group().substring(1);
              }
              Object key = PythonValues.literal(field.group(1));
              Object values = key instanceof Long ? call.values() : call.keywords();
              return field(key.equals("") ? next(rest) : operators.item(values, key), field);
            });
  }

  private static Object next(Iterator<?> values) {
    if (!values.hasNext()) {
      throw XacroException.expression("The format has more fields than values. Give one for each.");
    }
    return values.next();
  }

  private String field(Object value, MatchResult field) {
    Matcher parts = SPECIFIER.matcher(field.group(2));
    if (!parts.matches() || parts.group(4) != null && !parts.group(5).matches("[fg]")) {
      throw XacroException.unsupported("the format " + TextNormalizer.quote(field.group()));
    }
    String text =
        parts.group(5).matches("s?")
            ? operators.text(value)
            : digits(value, parts.group(5), parts.group(4) == null ? "6" : parts.group(4));
    text = text.startsWith("-") ? text : parts.group(1) + text;
    int width = Integer.parseInt("0" + parts.group(3));
    operators.budget().chargeCharacters(width + text.length());
    String spaces = " ".repeat(Math.max(0, width - text.length()));
    if (!parts.group(2).isEmpty()) {
      return Matcher.quoteReplacement(zeroFilled(text, width));
    }
    boolean leftAligned = value instanceof String && field.group().startsWith("{");
    return Matcher.quoteReplacement(leftAligned ? text + spaces : spaces + text);
  }

  private static String digits(Object value, String type, String precision) {
    var exact = new BigDecimal((Double) PythonValues.result(PythonValues.number(value), false));
    int places = Integer.parseInt(precision);
    BigDecimal rounded =
        switch (type) {
          case "f" -> exact.setScale(places, RoundingMode.HALF_EVEN);
          case "g" ->
              exact
                  .round(new MathContext(Math.max(1, places), RoundingMode.HALF_EVEN))
                  .stripTrailingZeros();
          default -> exact.setScale(0, RoundingMode.DOWN);
        };
    return rounded.toPlainString();
  }

  static String zeroFilled(String text, int width) {
    int sign = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    return text.substring(0, sign)
        + "0".repeat(Math.max(0, width - text.length()))
        + text.substring(sign);
  }
}
