package dev.armature.motion;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import java.util.Arrays;

/** A trajectory on which the arm stays where it is. */
public record StationaryTrajectory(Chain chain, JointVector joints, double duration)
    implements Trajectory {
  @Override
  public void position(double time, double[] position) {
    for (int i = 0; i < joints.size(); i++) {
      position[i] = joints.get(i);
    }
  }

  @Override
  public void sample(double time, double[] position, double[] velocity, double[] acceleration) {
    position(time, position);
    Arrays.fill(velocity, 0);
    Arrays.fill(acceleration, 0);
  }

  @Override
  public double speedBound(int joint) {
    return 0;
  }

  @Override
  public boolean limitsJerk() {
    return true;
  }
}
