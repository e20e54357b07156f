package dev.armature.calibration;

import dev.armature.base.DisplayFormat;
import dev.armature.base.RefusedException;
import dev.armature.base.TextNormalizer;
import dev.armature.base.Unit;
import dev.armature.formats.MeasureKind;
import dev.armature.formats.ParsedAmount;
import dev.armature.kinematics.JointKind;
import java.util.Locale;

/** Formats and parses the values of a joint or of a servo, in degrees or in millimetres. */
public record DisplayUnit(JointKind kind) {
  public static final DisplayUnit ANGLE = new DisplayUnit(JointKind.REVOLUTE);

  public Unit unit() {
    return kind == JointKind.REVOLUTE ? Unit.DEGREE : Unit.MILLIMETRE;
  }

  /** To a hundredth, which is finer than servos read. */
  public String number(double value) {
    return DisplayFormat.fixed(unit().fromSi(value), 2);
  }

  /** With the unit's symbol, as a program writes it. */
  public String withSymbol(double value) {
    return withSymbol(value, 2);
  }

  public String withSymbol(double value, int decimals) {
    return DisplayFormat.fixed(unit().fromSi(value), decimals) + " " + unit().symbol();
  }

  /** With one decimal always, so that a column does not flicker. */
  public String withOneDecimal(double value) {
    return String.format(Locale.ROOT, "%.1f", Math.rint(unit().fromSi(value) * 10) / 10 + 0.0);
  }

  /** That many degrees or millimetres, in SI. */
  public double toSi(double amount) {
    return unit().toSi(amount);
  }

  /** What a user has typed, with or without a unit. */
  public double parse(String typed) throws RefusedException {
    return ParsedAmount.parse(
            TextNormalizer.normalize(typed).strip().replace(',', '.'), MeasureKind.of(kind))
        .map(amount -> amount.toSi(unit()))
        .filter(Double::isFinite)
        .orElseThrow(
            () ->
                new RefusedException(
                    "'" + typed + "' is not a value. Type a number of " + unit().symbol() + "."));
  }
}
