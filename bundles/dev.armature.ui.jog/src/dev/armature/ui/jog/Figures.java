package dev.armature.ui.jog;

import dev.armature.base.Show;
import dev.armature.base.Unit;
import dev.armature.formats.Amount;
import dev.armature.formats.Measure;
import dev.armature.formats.Typed;
import dev.armature.kinematics.JointKind;
import java.util.Locale;

/** Lengths in millimetres and angles in degrees, as the view shows and reads them. */
final class Figures {
  private Figures() {}

  static Unit unit(JointKind kind) {
    return kind == JointKind.REVOLUTE ? Unit.DEGREE : Unit.MILLIMETRE;
  }

  /** With one decimal always, so that a column does not flicker. */
  static String steady(double value, JointKind kind) {
    return String.format(Locale.ROOT, "%.1f", Math.rint(unit(kind).fromSi(value) * 10) / 10 + 0.0);
  }

  /** As a program writes it. */
  static String written(double value, JointKind kind, int decimals) {
    return Show.fixed(unit(kind).fromSi(value), decimals) + " " + unit(kind).symbol();
  }

  static double read(String typed, JointKind kind) throws Refused {
    return Amount.parse(Typed.plain(typed).strip().replace(',', '.'), Measure.of(kind))
        .map(amount -> amount.toSi(unit(kind)))
        .filter(Double::isFinite)
        .orElseThrow(
            () ->
                new Refused(
                    "'"
                        + typed
                        + "' is not a value. Type a number of "
                        + unit(kind).symbol()
                        + "."));
  }
}
