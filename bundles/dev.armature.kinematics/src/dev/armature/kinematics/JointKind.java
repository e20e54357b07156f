package dev.armature.kinematics;

import dev.armature.base.DisplayFormat;

/** How a joint moves. */
public enum JointKind {
  /** Turns about its axis; its value is in radians. */
  REVOLUTE,
  /** Slides along its axis; its value is in metres. */
  PRISMATIC;

  /** A value of such a joint with its unit, for a message. */
  public String show(double value) {
    return this == REVOLUTE ? DisplayFormat.angle(value) : DisplayFormat.length(value);
  }

  /** That many degrees or millimetres, as a value of such a joint. */
  public double fromShown(double amount) {
    return this == REVOLUTE ? Math.toRadians(amount) : amount / 1000;
  }

  /** A value of such a joint in degrees or millimetres. */
  public double toShown(double value) {
    return this == REVOLUTE ? Math.toDegrees(value) : value * 1000;
  }

  /** "deg" or "mm". */
  public String shownUnit() {
    return this == REVOLUTE ? "deg" : "mm";
  }
}
