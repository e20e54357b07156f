package dev.armature.collision;

import dev.armature.kinematics.JointVector;

/**
 * Joint positions over time, with bounds on how fast they change. A swept check is as sure as the
 * bounds are true, and the tighter they are, the quicker it is.
 */
public interface BoundedMotion {
  double duration();

  /** The joints at a time from zero to the duration. */
  JointVector at(double time);

  /** A finite speed that the joint never exceeds. */
  double maxSpeed(int joint);

  /**
   * An acceleration that the joint never exceeds; infinite if it is unknown or the speed may jump.
   * With it, a motion that stays close to a surface takes far fewer steps to check.
   */
  default double maxAcceleration(int joint) {
    return Double.POSITIVE_INFINITY;
  }

  /** The straight line in joint space, at constant speed, in one second. */
  static BoundedMotion straight(JointVector from, JointVector to) {
    return new BoundedMotion() {
      @Override
      public double duration() {
        return 1;
      }

      @Override
      public JointVector at(double time) {
        double[] q = from.toArray();
        for (int j = 0; j < q.length; j++) {
          q[j] = (1 - time) * q[j] + time * to.get(j);
        }
        return JointVector.of(q);
      }

      @Override
      public double maxSpeed(int joint) {
        return Math.abs(to.get(joint) - from.get(joint));
      }

      @Override
      public double maxAcceleration(int joint) {
        return 0;
      }
    };
  }
}
