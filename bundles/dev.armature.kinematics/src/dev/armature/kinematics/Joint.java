package dev.armature.kinematics;

import dev.armature.base.Show;

/** One degree of freedom of a chain: a value that a program or a solver may set. */
public record Joint(String name, JointKind kind, Range range, MotionLimits limits) {
  /** "j2 at 131 deg; its range ends at 115 deg", with digits enough to tell the two apart. */
  public String beyondRange(double value) {
    double found = kind.toShown(value);
    double end = kind.toShown(range.clamp(value));
    String unit = " " + kind.shownUnit();
    int digits = 4;
    while (digits < 15 && Show.digits(found, digits).equals(Show.digits(end, digits))) {
      digits++;
    }
    return (name + " at " + Show.digits(found, digits) + unit)
        + ("; its range ends at " + Show.digits(end, digits) + unit);
  }
}
