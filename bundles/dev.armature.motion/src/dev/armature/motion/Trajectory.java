package dev.armature.motion;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;

/**
 * Joint values over time, from 0 to the duration. Immutable; sampling allocates nothing, and a time
 * outside gives the nearer end.
 */
public interface Trajectory {
  /** The arm and tool that it was planned for. */
  Chain chain();

  double duration();

  void position(double time, double[] position);

  /** The same as a value of its own. */
  default JointVector jointsAt(double time) {
    double[] position = new double[chain().size()];
    position(time, position);
    return JointVector.of(position);
  }

  /** Where it ends. */
  default JointVector end() {
    return jointsAt(duration());
  }

  void sample(double time, double[] position, double[] velocity, double[] acceleration);

  /** The joint is never faster than this. */
  double speedBound(int joint);

  /** Whether it keeps the arm's jerk limits, as all but the cubic and trapezoid profiles do. */
  boolean limitsJerk();
}
