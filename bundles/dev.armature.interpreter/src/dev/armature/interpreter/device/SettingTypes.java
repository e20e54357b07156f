package dev.armature.interpreter.device;

import dev.armature.base.CompoundUnit;
import dev.armature.base.DisplayFormat;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.FormalParameter;
import dev.armature.lang.types.Type;
import dev.armature.runtime.plugin.SettingDeclaration;
import dev.armature.runtime.plugin.SettingDeclaration.SettingKind;
import java.util.List;
import java.util.Optional;

/** The settings that plug-ins declare, in the language's types and values. */
public final class SettingTypes {
  private SettingTypes() {}

  /** A setting as the editor offers it. */
  public static FormalParameter parameter(SettingDeclaration setting) {
    List<? extends Type> types =
        setting.isNumber()
            ? dimensions(setting)
            : List.of(
                setting.kind() == SettingKind.TEXT ? Type.BasicType.TEXT : Type.BasicType.BOOL);
    return FormalParameter.of(setting.name(), types.toArray(Type[]::new));
  }

  /** A program's value as a model stores it. */
  public static String stored(Value value) {
    return value instanceof Value.Quantity quantity
        ? Double.toString(quantity.amount())
        : value.show();
  }

  /** What is wrong with a value that a program gives. */
  public static Optional<String> problemWith(SettingDeclaration setting, Value value) {
    boolean fits =
        switch (setting.kind()) {
          case TEXT -> value instanceof Value.TextValue;
          case FLAG -> value instanceof Value.BooleanValue;
          case NUMBER, WHOLE ->
              value instanceof Value.Quantity quantity
                  && (dimensions(setting).contains(quantity.dimension())
                      || quantity.amount() == 0 && quantity.dimension().equals(Dimension.NUMBER));
        };
    return fits
        ? setting.validate(stored(value))
        : Optional.of(
            setting.wrongKindMessage(value.type().widened().describe(), describe(setting)));
  }

  /** What a setting takes, for a person: "an angle", "text in quotes". */
  public static String describe(SettingDeclaration setting) {
    return switch (setting.kind()) {
      case TEXT -> "text in quotes";
      case FLAG -> "true or false";
      case WHOLE -> "a whole number";
      case NUMBER ->
          setting.units().stream().anyMatch(unit -> unit.contains("N"))
              ? "a quantity in " + DisplayFormat.orList(setting.units())
              : DisplayFormat.orList(
                  dimensions(setting).stream().map(Dimension::describe).toList());
    };
  }

  private static List<Dimension> dimensions(SettingDeclaration setting) {
    return setting.units().isEmpty()
        ? List.of(Dimension.NUMBER)
        : setting.units().stream().map(CompoundUnit::parse).map(Dimension::of).toList();
  }
}
