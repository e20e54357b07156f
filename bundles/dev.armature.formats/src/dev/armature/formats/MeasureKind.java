package dev.armature.formats;

import dev.armature.base.Unit;
import dev.armature.kinematics.JointKind;
import java.util.Locale;
import java.util.Optional;

/** What a number in a file measures. */
public enum MeasureKind {
  LENGTH(Unit.METRE, "a length", "0.25 or 250 mm"),
  ANGLE(Unit.RADIAN, "an angle", "0.5, 30 deg or pi/2"),
  /** Anything else. It is in SI units, and none may be written. */
  NUMBER(Unit.METRE, "a plain number", "0.25");

  private final Unit si;
  private final String noun;
  private final String examples;

  MeasureKind(Unit si, String noun, String examples) {
    this.si = si;
    this.noun = noun;
    this.examples = examples;
  }

  /** What a joint's value measures. */
  public static MeasureKind of(JointKind kind) {
    return kind == JointKind.PRISMATIC ? LENGTH : ANGLE;
  }

  /** The unit of length or angle that a symbol or a word names, in any letter case. */
  public static Optional<Unit> unit(String word) {
    return Optional.ofNullable(
        switch (word.strip().toLowerCase(Locale.ROOT)) {
          case "mm", "millimetre", "millimetres", "millimeter", "millimeters", "毫米" ->
              Unit.MILLIMETRE;
          case "cm", "centimetre", "centimetres", "centimeter", "centimeters", "厘米" ->
              Unit.CENTIMETRE;
          case "m", "metre", "metres", "meter", "meters", "米" -> Unit.METRE;
          case "in", "inch", "inches" -> Unit.INCH;
          case "deg", "°", "degree", "degrees", "度" -> Unit.DEGREE;
          case "rad", "radian", "radians", "弧度" -> Unit.RADIAN;
          default -> null;
        });
  }

  /**
   * Whether a bare angle was more likely meant in degrees: it is above two turns, or a whole number
   * above one.
   */
  public static boolean looksLikeDegrees(double radians) {
    return Math.abs(radians) > (radians == Math.rint(radians) ? 2 : 4) * Math.PI + 0.01;
  }

  /** The unit that leaves a bare number as it is. */
  public Unit si() {
    return si;
  }

  public boolean accepts(Unit unit) {
    return this != NUMBER && unit.length() == si.length() && unit.angle() == si.angle();
  }

  /** "a length, such as 0.25 or 250 mm". */
  public String describe() {
    return noun + ", such as " + examples;
  }
}
