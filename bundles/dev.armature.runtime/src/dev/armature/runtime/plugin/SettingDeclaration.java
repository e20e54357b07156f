package dev.armature.runtime.plugin;

import dev.armature.base.CompoundUnit;
import dev.armature.base.DisplayFormat;
import dev.armature.base.Extension;
import dev.armature.base.PluginException;
import dev.armature.base.SpellingSuggester;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IConfigurationElement;

/**
 * Describes a setting as an extension declares it.
 *
 * @param units those of a number, one for each dimension that it may have; its default and its
 *     bounds are in the first
 * @param defaultValue the default as it is declared; empty if there is none
 * @param perServo whether each servo may have its own, with the device's as their default
 */
public record SettingDeclaration(
    String name,
    SettingKind kind,
    List<String> units,
    String defaultValue,
    double min,
    double max,
    List<String> choices,
    boolean perServo,
    String doc) {
  /** What a setting holds. */
  public enum SettingKind {
    NUMBER,
    WHOLE,
    TEXT,
    FLAG
  }

  /**
   * The {@code setting} elements of a contribution.
   *
   * @throws PluginException if one is malformed
   */
  public static List<SettingDeclaration> of(Extension<?> extension) {
    return of(extension, extension.element());
  }

  /** Reads the settings of another element. Errors are attributed to the contribution. */
  public static List<SettingDeclaration> of(Extension<?> extension, IConfigurationElement parent) {
    try {
      return Arrays.stream(parent.getChildren("setting")).map(SettingDeclaration::read).toList();
    } catch (RuntimeException e) {
      throw extension.wrapFailure(e);
    }
  }

  /** A number above zero. */
  public static SettingDeclaration positiveNumber(
      String name, String defaultValue, String units, String doc) {
    return new SettingDeclaration(
        name,
        SettingKind.NUMBER,
        split(units),
        defaultValue,
        Double.MIN_VALUE,
        Double.POSITIVE_INFINITY,
        List.of(),
        true,
        doc);
  }

  private static SettingDeclaration read(IConfigurationElement element) {
    UnaryOperator<String> text = key -> Objects.requireNonNullElse(element.getAttribute(key), "");
    var setting =
        new SettingDeclaration(
            text.apply("name"),
            SettingKind.valueOf(text.apply("type").toUpperCase(Locale.ROOT)),
            split(text.apply("unit")),
            text.apply("default"),
            bound(text.apply("min"), Double.NEGATIVE_INFINITY),
            bound(text.apply("max"), Double.POSITIVE_INFINITY),
            split(text.apply("choices")),
            text.apply("per").equals("servo"),
            text.apply("doc").replaceAll("\\s+", " "));
    setting.units.forEach(CompoundUnit::parse);
    setting.storedDefault();
    return setting;
  }

  private static List<String> split(String list) {
    return Stream.of(list.split(",")).map(String::strip).filter(s -> !s.isEmpty()).toList();
  }

  private static double bound(String text, double ifEmpty) {
    return text.isEmpty() ? ifEmpty : Double.parseDouble(text);
  }

  public boolean isNumber() {
    return kind == SettingKind.NUMBER || kind == SettingKind.WHOLE;
  }

  /** A value as a program writes it. */
  public String toSource(String value) {
    if (kind == SettingKind.TEXT) {
      return '"' + value + '"';
    }
    return units.isEmpty() ? value : value + " " + units.get(0);
  }

  /** The default as a model stores a value: a number in SI units. */
  Optional<String> storedDefault() {
    return Optional.of(defaultValue)
        .filter(text -> !text.isEmpty())
        .map(text -> isNumber() ? Double.toString(Double.parseDouble(text) * siFactor()) : text);
  }

  /** Returns what is wrong with a value as a model stores it, if anything. */
  public Optional<String> validate(String stored) {
    if (isNumber()) {
      try {
        return validate(new BigDecimal(stored).doubleValue() / siFactor());
      } catch (NumberFormatException e) {
        return Optional.of(
            wrongKindMessage(
                "'" + stored + "'", kind == SettingKind.WHOLE ? "a whole number" : "a number"));
      }
    }
    List<String> allowed = kind == SettingKind.FLAG ? List.of("true", "false") : choices;
    return allowed.isEmpty() || allowed.contains(stored)
        ? Optional.empty()
        : Optional.of(
            "'"
                + name
                + "' cannot be \""
                + stored
                + "\". "
                + SpellingSuggester.suggestion(stored, allowed, ""));
  }

  private Optional<String> validate(double value) {
    String shown = DisplayFormat.significant(value, 9);
    double slack = Math.abs(value) * 1e-12;
    String remedy;
    if (!choices.isEmpty() && !choices.contains(shown)) {
      remedy = "Give " + DisplayFormat.orList(choices.stream().map(this::toSource).toList()) + ".";
    } else if (value + slack < min) {
      remedy =
          min == Double.MIN_VALUE
              ? "Give more than zero."
              : "Give at least " + toSource(DisplayFormat.significant(min, 9)) + ".";
    } else if (value - slack > max) {
      remedy = "Give at most " + toSource(DisplayFormat.significant(max, 9)) + ".";
    } else if (kind == SettingKind.WHOLE && !(value == Math.rint(value) && Math.abs(value) < 1e9)) {
      remedy = "Give a whole number of at most nine digits.";
    } else {
      return Optional.empty();
    }
    return Optional.of("'" + name + "' is " + toSource(shown) + ". " + remedy);
  }

  /** The message for a value of another kind than is wanted. */
  public String wrongKindMessage(String found, String wanted) {
    String example = defaultValue.isEmpty() ? "" : ", such as " + toSource(defaultValue);
    return "'" + name + "' is " + found + ". Give " + wanted + example + ".";
  }

  private double siFactor() {
    return units.isEmpty() ? 1 : CompoundUnit.parse(units.get(0)).toSi(1);
  }
}
