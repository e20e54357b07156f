package dev.armature.kinematics;

import dev.armature.base.DisplayFormat;

/** One degree of freedom of a chain: a value that a program or a solver may set. */
public record Joint(String name, JointKind kind, Range range, MotionLimits limits) {
  /** "j2 at 131 deg; its range ends at 115 deg", with digits enough to tell the two apart. */
  public String beyondRange(double value) {
    double found = kind.toShown(value);
    double end = kind.toShown(range.clamp(value));
    String unit = " " + kind.shownUnit();
    int digits = 4;
    while (digits < 15
        && DisplayFormat.significant(found, digits)
            .equals(DisplayFormat.significant(end, digits))) {
      digits++;
    }
    return (name + " at " + DisplayFormat.significant(found, digits) + unit)
        + ("; its range ends at " + DisplayFormat.significant(end, digits) + unit);
  }
}
