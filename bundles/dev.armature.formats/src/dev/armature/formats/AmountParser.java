package dev.armature.formats;

import dev.armature.base.Unit;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Parses a {@link ParsedAmount}, by this grammar.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = factor {("*" | "/") factor | pi} [unit]
 * factor  = ("+" | "-") factor | number | pi | variable | "(" sum ")"
 * </pre>
 */
final class AmountParser extends TokenParser {
  private static final int MAX_LENGTH = 200;
  private static final String DIGITS = "(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?";
  private static final Pattern NUMBER = Pattern.compile("[-+]?" + DIGITS);
  private static final Pattern TOKEN =
      Pattern.compile(DIGITS + "|\\p{L}[\\p{L}\\d_]*+(?:\\*(?=\\s*+(?:$|[-+)])))?|\\S");

  /** A spreadsheet may show -0.5 as (0.5), so that cannot be taken for 0.5. */
  private static final Pattern ACCOUNTING =
      Pattern.compile("\\(\\s*" + DIGITS + "\\s*(?!pi|π)[\\p{L}°]*\\)(?:\\s*[\\p{L}°]+)?");

  private boolean failed;

  private AmountParser(String text) {
    tokenize(TOKEN, text);
  }

  static Optional<ParsedAmount> parse(String text) {
    if (text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    ParsedAmount amount;
    if (isPlainNumber(text)) {
      amount = number(Double.parseDouble(text));
    } else {
      var parser = new AmountParser(text);
      amount = parser.sum();
      if (ACCOUNTING.matcher(text).matches()
          || parser.failed
          || parser.next < parser.tokens.size()) {
        return Optional.empty();
      }
    }
    return Optional.of(amount).filter(a -> Double.isFinite(a.bare() + a.si() + a.factor()));
  }

  /** The case of nearly every value in a large file, which needs no regular expression. */
  private static boolean isPlainNumber(String text) {
    int digits = 0;
    int points = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if (c != '.' || ++points > 1) {
        return NUMBER.matcher(text).matches();
      }
    }
    return digits > 0;
  }

  private ParsedAmount sum() {
    ParsedAmount sum = product();
    while (peek().equals("+") || peek().equals("-")) {
      sum = add(sum, product()); // the sign is read as the factor's
    }
    return sum;
  }

  private ParsedAmount product() {
    ParsedAmount product = factor();
    while (true) {
      if (accept("/")) {
        ParsedAmount divisor = factor();
        failed |= !isNumber(divisor);
        product = scale(product, 1, divisor.bare());
      } else if (accept("*") || isPi(peek())) {
        ParsedAmount other = factor();
        failed |= !isNumber(product) && !isNumber(other);
        product =
            isNumber(other) ? scale(product, other.bare(), 1) : scale(other, product.bare(), 1);
      } else {
        Optional<Unit> unit = MeasureKind.unit(peek());
        return unit.isPresent() ? withUnit(product, unit.get()) : product;
      }
    }
  }

  private ParsedAmount factor() {
    String token = peek();
    next++;
    if (token.equals("+") || token.equals("-")) {
      return scale(factor(), token.equals("-") ? -1 : 1, 1);
    }
    if (token.equals("(")) {
      ParsedAmount inner = sum();
      failed |= !accept(")");
      return inner;
    }
    if (isPi(token)) {
      return new ParsedAmount(0, Math.PI, MeasureKind.ANGLE, 0, "");
    }
    if (NUMBER.matcher(token).matches()) {
      return number(Double.parseDouble(token));
    }
    failed |= token.isEmpty() || !Character.isLetter(token.codePointAt(0));
    return new ParsedAmount(0, 0, MeasureKind.NUMBER, 1, token);
  }

  private ParsedAmount withUnit(ParsedAmount a, Unit unit) {
    next++;
    MeasureKind measure = MeasureKind.ANGLE.accepts(unit) ? MeasureKind.ANGLE : MeasureKind.LENGTH;
    failed |= a.measure() != MeasureKind.NUMBER && !(a.measure() == measure && unit == Unit.RADIAN);
    return new ParsedAmount(0, a.toSi(unit), measure, a.factor(), a.variable());
  }

  private ParsedAmount add(ParsedAmount a, ParsedAmount b) {
    MeasureKind measure = a.measure() == MeasureKind.NUMBER ? b.measure() : a.measure();
    failed |= !b.fits(measure) || !a.isConstant() && !b.isConstant();
    return new ParsedAmount(
        a.bare() + b.bare(),
        a.si() + b.si(),
        measure,
        a.factor() + b.factor(),
        a.variable() + b.variable());
  }

  private static ParsedAmount scale(ParsedAmount a, double times, double over) {
    return new ParsedAmount(
        a.bare() * times / over,
        a.si() * times / over,
        a.measure(),
        a.factor() * times / over,
        a.variable());
  }

  private static ParsedAmount number(double value) {
    return new ParsedAmount(value, 0, MeasureKind.NUMBER, 0, "");
  }

  private static boolean isNumber(ParsedAmount a) {
    return a.isConstant() && a.measure() == MeasureKind.NUMBER;
  }

  private static boolean isPi(String token) {
    return token.equalsIgnoreCase("pi") || token.equals("π");
  }
}
