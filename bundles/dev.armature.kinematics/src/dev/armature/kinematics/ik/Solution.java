package dev.armature.kinematics.ik;

import dev.armature.kinematics.JointVector;

/** Joint values, all in range, that forward kinematics has shown to reach a target. */
public final class Solution {
  private final PreparedSolvers prepared;
  private final double[] free;
  private final Configuration asked;
  private final boolean backwards;

  Solution(PreparedSolvers prepared, double[] free, Configuration asked) {
    this(prepared, free, asked, false);
  }

  private Solution(
      PreparedSolvers prepared, double[] free, Configuration asked, boolean backwards) {
    this.backwards = backwards;
    this.asked = asked;
    this.prepared = prepared;
    this.free = free;
  }

  /** A value for every joint, locked ones included. */
  public JointVector joints() {
    JointVector all = prepared.withLocked(JointVector.of(free));
    return backwards ? all.reversed() : all;
  }

  /** With its joints counted from the other end. */
  Solution renumbered() {
    return new Solution(prepared, free, asked, !backwards);
  }

  /** Its labels, for the arm that the query's locks leave. Worked out on each call. */
  public Configuration configuration() {
    return prepared.classifier().of(JointVector.of(free), asked);
  }

  /**
   * Whether the arm has lost a direction of motion here, so that joints may move fast or one of
   * many solutions was chosen. Worked out on each call.
   */
  public boolean singular() {
    return prepared.rank().isSingular(JointVector.of(free));
  }

  @Override
  public String toString() {
    return joints() + " (" + configuration() + ")";
  }
}
