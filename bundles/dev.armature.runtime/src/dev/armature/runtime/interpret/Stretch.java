package dev.armature.runtime.interpret;

import dev.armature.collision.Collision;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.motion.Trajectory;
import dev.armature.scene.World;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a task's time in which the arm makes one motion, or stands still. Immutable.
 *
 * @param start seconds since the task began
 * @param world the tool, the cell and the parts, as they are throughout
 * @param collision the first one in it, with its time counted from the start of the stretch
 */
public record Stretch(
    double start, Trajectory trajectory, World world, @Nullable Collision collision) {
  public double end() {
    return start + trajectory.duration();
  }

  /** One for each of the task's arms; the first is {@link #trajectory} and {@link #world}. */
  public List<Lane> lanes() {
    return List.of(new Lane(trajectory, world));
  }

  /** Whether any arm moves. */
  public boolean isMotion() {
    return !(trajectory instanceof Standstill);
  }

  /** The joints at a time since the task began; outside the stretch, at its nearer end. */
  public JointVector jointsAt(double time) {
    double[] position = new double[trajectory.chain().size()];
    trajectory.position(time - start, position);
    return JointVector.of(position);
  }

  /** The arm stays where it is. */
  record Standstill(Chain chain, JointVector joints, double duration) implements Trajectory {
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
}
