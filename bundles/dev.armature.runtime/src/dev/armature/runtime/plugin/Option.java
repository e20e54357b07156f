package dev.armature.runtime.plugin;

import dev.armature.base.Extension;
import dev.armature.base.PluginException;
import dev.armature.base.Show;
import dev.armature.base.Spelling;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.CompoundUnit;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Param;
import dev.armature.lang.types.Type;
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
 * A setting as an extension declares it.
 *
 * @param units those of a number, one for each dimension that it may have; its default and its
 *     bounds are in the first
 * @param fallback the default as it is declared; empty if there is none
 * @param perServo whether each servo may have its own, with the device's as their default
 */
public record Option(
    String name,
    Kind kind,
    List<String> units,
    String fallback,
    double least,
    double most,
    List<String> choices,
    boolean perServo,
    String doc) {
  /** What a setting holds. */
  public enum Kind {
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
  public static List<Option> of(Extension<?> extension) {
    return of(extension, extension.element());
  }

  /** Those of another element, for which the contribution answers. */
  public static List<Option> of(Extension<?> extension, IConfigurationElement parent) {
    try {
      return Arrays.stream(parent.getChildren("setting")).map(Option::read).toList();
    } catch (RuntimeException e) {
      throw extension.blame(e);
    }
  }

  /** A number above zero. */
  public static Option amount(String name, String fallback, String units, String doc) {
    return new Option(
        name,
        Kind.NUMBER,
        split(units),
        fallback,
        Double.MIN_VALUE,
        Double.POSITIVE_INFINITY,
        List.of(),
        true,
        doc);
  }

  private static Option read(IConfigurationElement element) {
    UnaryOperator<String> text = key -> Objects.requireNonNullElse(element.getAttribute(key), "");
    var option =
        new Option(
            text.apply("name"),
            Kind.valueOf(text.apply("type").toUpperCase(Locale.ROOT)),
            split(text.apply("unit")),
            text.apply("default"),
            bound(text.apply("min"), Double.NEGATIVE_INFINITY),
            bound(text.apply("max"), Double.POSITIVE_INFINITY),
            split(text.apply("choices")),
            text.apply("per").equals("servo"),
            text.apply("doc").replaceAll("\\s+", " "));
    option.dimensions();
    option.storedDefault();
    return option;
  }

  private static List<String> split(String list) {
    return Stream.of(list.split(",")).map(String::strip).filter(s -> !s.isEmpty()).toList();
  }

  private static double bound(String text, double ifEmpty) {
    return text.isEmpty() ? ifEmpty : Double.parseDouble(text);
  }

  public boolean isNumber() {
    return kind == Kind.NUMBER || kind == Kind.WHOLE;
  }

  /** Those that a number may have. */
  public List<Dimension> dimensions() {
    return units.isEmpty()
        ? List.of(Dimension.NUMBER)
        : units.stream().map(unit -> CompoundUnit.parse(unit).dimension()).toList();
  }

  /** A value as a program writes it. */
  public String written(String value) {
    if (kind == Kind.TEXT) {
      return '"' + value + '"';
    }
    return units.isEmpty() ? value : value + " " + units.get(0);
  }

  /** The default as a model stores a value: a number in SI units. */
  Optional<String> storedDefault() {
    return Optional.of(fallback)
        .filter(text -> !text.isEmpty())
        .map(text -> isNumber() ? Double.toString(Double.parseDouble(text) * factor()) : text);
  }

  /** As the editor offers it. */
  public Param param() {
    List<? extends Type> types =
        isNumber() ? dimensions() : List.of(kind == Kind.TEXT ? Type.Basic.TEXT : Type.Basic.BOOL);
    return Param.of(name, types.toArray(Type[]::new));
  }

  /** A program's value as a model stores it. */
  public static String stored(Value value) {
    return value instanceof Value.Quantity quantity
        ? Double.toString(quantity.amount())
        : value.show();
  }

  /** What is wrong with a value that a program gives. */
  public Optional<String> misfit(Value value) {
    boolean fits =
        switch (kind) {
          case TEXT -> value instanceof Value.Text;
          case FLAG -> value instanceof Value.Bool;
          case NUMBER, WHOLE ->
              value instanceof Value.Quantity quantity
                  && (dimensions().contains(quantity.dimension())
                      || quantity.amount() == 0 && quantity.dimension().equals(Dimension.NUMBER));
        };
    return fits ? misfit(stored(value)) : Optional.of(wants(value.type().widened().describe()));
  }

  /** What is wrong with a value as a model stores it. */
  public Optional<String> misfit(String stored) {
    if (isNumber()) {
      try {
        return misfit(new BigDecimal(stored).doubleValue() / factor());
      } catch (NumberFormatException e) {
        return Optional.of(wants("'" + stored + "'"));
      }
    }
    List<String> allowed = kind == Kind.FLAG ? List.of("true", "false") : choices;
    return allowed.isEmpty() || allowed.contains(stored)
        ? Optional.empty()
        : Optional.of(
            "'" + name + "' cannot be \"" + stored + "\". " + Spelling.advice(stored, allowed, ""));
  }

  private Optional<String> misfit(double amount) {
    String shown = Show.digits(amount, 9);
    double slack = Math.abs(amount) * 1e-12;
    String remedy;
    if (!choices.isEmpty() && !choices.contains(shown)) {
      remedy = "Give " + Show.either(choices.stream().map(this::written).toList()) + ".";
    } else if (amount + slack < least) {
      remedy =
          least == Double.MIN_VALUE
              ? "Give more than zero."
              : "Give at least " + written(Show.digits(least, 9)) + ".";
    } else if (amount - slack > most) {
      remedy = "Give at most " + written(Show.digits(most, 9)) + ".";
    } else if (kind == Kind.WHOLE && !(amount == Math.rint(amount) && Math.abs(amount) < 1e9)) {
      remedy = "Give a whole number of at most nine digits.";
    } else {
      return Optional.empty();
    }
    return Optional.of("'" + name + "' is " + written(shown) + ". " + remedy);
  }

  /** What it takes, for a person: "an angle", "text". */
  public String describe() {
    return switch (kind) {
      case TEXT -> "text in quotes";
      case FLAG -> "true or false";
      case WHOLE -> "a whole number";
      case NUMBER ->
          units.stream().anyMatch(unit -> unit.contains("N"))
              ? "a quantity in " + Show.either(units)
              : Show.either(dimensions().stream().map(Dimension::describe).toList());
    };
  }

  private String wants(String found) {
    String example = fallback.isEmpty() ? "" : ", such as " + written(fallback);
    return "'" + name + "' is " + found + ". Give " + describe() + example + ".";
  }

  private double factor() {
    return units.isEmpty() ? 1 : CompoundUnit.parse(units.get(0)).toSi(1);
  }
}
