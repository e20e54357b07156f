package dev.armature.motion.route;

import dev.armature.collision.BoundedMotion;
import dev.armature.kinematics.JointVector;
import dev.armature.motion.Trajectory;

/** Adapts a trajectory, which must keep its chain's limits, to the swept collision check. */
public record TrajectoryMotion(Trajectory trajectory) implements BoundedMotion {
  @Override
  public double duration() {
    return trajectory.duration();
  }

  @Override
  public JointVector at(double time) {
    return trajectory.jointsAt(time);
  }

  @Override
  public double maxSpeed(int joint) {
    return trajectory.speedBound(joint);
  }

  @Override
  public double maxAcceleration(int joint) {
    return trajectory.chain().joints().get(joint).limits().acceleration();
  }
}
