package dev.armature.runtime.interpret;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.model.robot.Arm;
import dev.armature.motion.Standstill;
import dev.armature.motion.Trajectory;
import dev.armature.scene.World;

/**
 * What one arm does in a {@link Stretch}. Immutable.
 *
 * @param trajectory as long as the stretch, with the joints in the order of the arm's declaration
 */
public record Lane(Trajectory trajectory, World world) {
  public Arm arm() {
    return world.arm().arm();
  }

  /** The pose in the cell of the tool, or of the free end of an arm that walks. */
  public Pose toolPose(JointVector joints) {
    return trajectory.chain().forward(joints);
  }

  /** Whether the arm moves. */
  public boolean isMotion() {
    return !(trajectory instanceof Standstill);
  }

  /** The joints at a time since the stretch began; outside it, at its nearer end. */
  public JointVector jointsAt(double time) {
    return trajectory.jointsAt(Math.min(time, trajectory.duration()));
  }
}
