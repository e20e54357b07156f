package dev.armature.base;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A unit as a program writes it, such as {@code deg/s2}: symbols with their powers. */
public record CompoundUnit(List<UnitPower> factors) {
  private static final Pattern FACTOR = Pattern.compile("([*/]?)([^*/]+?)\\^?(\\d?)(?=[*/]|$)");

  /** How people spell units out, by how the word begins. */
  private static final Map<String, String> SPELT_OUT =
      Map.of(
          "millim", "mm", "centim", "cm", "met", "m", "inch", "in", "deg", "deg", "rad", "rad",
          "sec", "s", "millis", "ms", "hertz", "Hz", "percent", "%");

  /** One symbol with its exponent. */
  public record UnitPower(Unit unit, int power) {}

  /** Parses a unit that our own code names. It throws if a symbol is unknown. */
  public static CompoundUnit parse(String text) {
    return parse(text, IllegalArgumentException::new);
  }

  /** The same, but throws what {@code failure} makes of the message. */
  public static CompoundUnit parse(String text, Function<String, RuntimeException> failure) {
    List<UnitPower> factors = new ArrayList<>();
    for (Matcher m = FACTOR.matcher(text); m.find(); ) {
      String symbol = m.group(2);
      Unit unit =
          Unit.bySymbol(symbol)
              .orElseThrow(
                  () -> failure.apply("'" + symbol + "' is not a unit. " + suggestion(symbol)));
      int power = m.group(3).isEmpty() ? 1 : Integer.parseInt(m.group(3));
      factors.add(new UnitPower(unit, m.group(1).equals("/") ? -power : power));
    }
    return new CompoundUnit(List.copyOf(factors));
  }

  public double toSi(double amount) {
    double value = amount;
    for (UnitPower factor : factors) {
      for (int i = 0; i < Math.abs(factor.power()); i++) {
        value = factor.power() > 0 ? factor.unit().toSi(value) : factor.unit().fromSi(value);
      }
    }
    return value;
  }

  /** The symbol that a word such as "seconds" spells out, or empty. */
  public static String symbolSpeltBy(String word) {
    return SPELT_OUT.entrySet().stream()
        .filter(entry -> word.toLowerCase(Locale.ROOT).startsWith(entry.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  private static String suggestion(String word) {
    if (word.equals("pi") || word.equals("π")) {
      return "To multiply, write * before it.";
    }
    if (word.matches("(?i)min(ute)?s?|h|hours?")) {
      return "Give the time in seconds, as in 60 s.";
    }
    if (word.equalsIgnoreCase("rpm")) {
      return "Give the speed in deg/s; 1 rpm is 6 deg/s.";
    }
    if (word.equals("times")) {
      return "A count is a plain number. Leave the word out.";
    }
    List<String> symbols = Arrays.stream(Unit.values()).map(Unit::symbol).toList();
    return symbolSpeltBy(word).isEmpty()
        ? SpellingSuggester.suggestion(word, symbols, "")
        : "Did you mean '" + symbolSpeltBy(word) + "'?";
  }
}
