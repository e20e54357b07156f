package dev.armature.kinematics;

import dev.armature.base.Show;

/** How a joint moves. */
public enum JointKind {
  /** Turns about its axis; its value is in radians. */
  REVOLUTE,
  /** Slides along its axis; its value is in metres. */
  PRISMATIC;

  /** A value of such a joint with its unit, for a message. */
  public String show(double value) {
    return this == REVOLUTE ? Show.angle(value) : Show.length(value);
  }
}
