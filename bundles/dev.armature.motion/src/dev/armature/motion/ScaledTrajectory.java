package dev.armature.motion;

import dev.armature.kinematics.Chain;

/** A trajectory under time scaling: the same path at a fraction of the speed. */
public record ScaledTrajectory(Trajectory original, double speed) implements Trajectory {
  @Override
  public Chain chain() {
    return original.chain();
  }

  @Override
  public double duration() {
    return original.duration() / speed;
  }

  @Override
  public void position(double time, double[] position) {
    original.position(time * speed, position);
  }

  @Override
  public void sample(double time, double[] position, double[] velocity, double[] acceleration) {
    original.sample(time * speed, position, velocity, acceleration);
    for (int j = 0; j < position.length; j++) {
      velocity[j] *= speed;
      acceleration[j] *= speed * speed;
    }
  }

  @Override
  public double speedBound(int joint) {
    return original.speedBound(joint) * speed;
  }

  @Override
  public boolean limitsJerk() {
    return original.limitsJerk();
  }
}
