package dev.armature.runtime.interpret;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.model.robot.Arm;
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

  /** The tool's pose in the cell. */
  public Pose toolPose(JointVector joints) {
    return trajectory.chain().forward(joints);
  }
}
