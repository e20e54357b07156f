package dev.armature.motion;

import dev.armature.kinematics.Chain;

/**
 * Joint values over time, from 0 to the duration. Immutable; sampling allocates nothing, and a time
 * outside gives the nearer end.
 */
public interface Trajectory {
  /** The arm and tool that it was planned for. */
  Chain chain();

  double duration();

  void position(double time, double[] position);

  void sample(double time, double[] position, double[] velocity, double[] acceleration);

  /** The joint is never faster than this. */
  double speedBound(int joint);

  /** Whether it keeps the arm's jerk limits, as all but the cubic and trapezoid profiles do. */
  boolean limitsJerk();
}
