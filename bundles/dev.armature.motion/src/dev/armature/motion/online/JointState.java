package dev.armature.motion.online;

/** Where one joint is and how it moves. */
record JointState(double position, double velocity, double acceleration) {
  static JointState atRest(double position) {
    return new JointState(position, 0, 0);
  }

  boolean isAtRest() {
    return velocity == 0 && acceleration == 0;
  }

  /** After a time of constant jerk. */
  JointState after(double time, double jerk) {
    return new JointState(
        position + time * (velocity + time * (acceleration / 2 + time * jerk / 6)),
        velocity + time * (acceleration + time * jerk / 2),
        acceleration + time * jerk);
  }
}
