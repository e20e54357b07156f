package dev.armature.calibration;

import dev.armature.base.Show;
import dev.armature.base.Unit;
import dev.armature.formats.Amount;
import dev.armature.formats.Measure;
import dev.armature.formats.Typed;
import dev.armature.kinematics.JointKind;
import dev.armature.lang.edit.Refusal;
import java.util.Locale;

/** Shows and reads the values of a joint or of a servo, in degrees or in millimetres. */
public record Gauge(JointKind kind) {
  public static final Gauge ANGLE = new Gauge(JointKind.REVOLUTE);

  public Unit unit() {
    return kind == JointKind.REVOLUTE ? Unit.DEGREE : Unit.MILLIMETRE;
  }

  /** To a hundredth, which is finer than servos read. */
  public String number(double value) {
    return Show.fixed(unit().fromSi(value), 2);
  }

  /** As a program writes it. */
  public String written(double value) {
    return written(value, 2);
  }

  public String written(double value, int decimals) {
    return Show.fixed(unit().fromSi(value), decimals) + " " + unit().symbol();
  }

  /** With one decimal always, so that a column does not flicker. */
  public String steady(double value) {
    return String.format(Locale.ROOT, "%.1f", Math.rint(unit().fromSi(value) * 10) / 10 + 0.0);
  }

  /** That many degrees or millimetres, in SI. */
  public double of(double amount) {
    return unit().toSi(amount);
  }

  /** What a user has typed, with or without a unit. */
  public double read(String typed) throws Refusal {
    return Amount.parse(Typed.plain(typed).strip().replace(',', '.'), Measure.of(kind))
        .map(amount -> amount.toSi(unit()))
        .filter(Double::isFinite)
        .orElseThrow(
            () ->
                new Refusal(
                    "'" + typed + "' is not a value. Type a number of " + unit().symbol() + "."));
  }
}
