package dev.armature.motion;

import dev.armature.kinematics.Chain;

/**
 * A part of a trajectory, with its own time counted from zero.
 *
 * @param from where it begins, in the time of the whole
 */
public record TrajectorySlice(Trajectory whole, double from, double duration)
    implements Trajectory {
  /** The whole itself if nothing is cut off, and a standstill of a standstill. */
  public static Trajectory of(Trajectory whole, double from, double duration) {
    if (from == 0 && duration == whole.duration()) {
      return whole;
    }
    return whole instanceof StationaryTrajectory still
        ? new StationaryTrajectory(still.chain(), still.joints(), duration)
        : new TrajectorySlice(whole, from, duration);
  }

  @Override
  public Chain chain() {
    return whole.chain();
  }

  @Override
  public void position(double time, double[] position) {
    whole.position(inWhole(time), position);
  }

  @Override
  public void sample(double time, double[] position, double[] velocity, double[] acceleration) {
    whole.sample(inWhole(time), position, velocity, acceleration);
  }

  @Override
  public double speedBound(int joint) {
    return whole.speedBound(joint);
  }

  @Override
  public boolean limitsJerk() {
    return whole.limitsJerk();
  }

  private double inWhole(double time) {
    return from + (time > 0 ? Math.min(time, duration) : 0);
  }
}
