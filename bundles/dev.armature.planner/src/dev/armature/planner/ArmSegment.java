package dev.armature.planner;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.model.robot.Arm;
import dev.armature.motion.StationaryTrajectory;
import dev.armature.motion.Trajectory;
import dev.armature.scene.ArmWorld;

/**
 * What one arm does in a {@link TimeSlice}. Immutable.
 *
 * @param trajectory as long as the time slice, with the joints in the order of the arm's
 *     declaration
 */
public record ArmSegment(Trajectory trajectory, ArmWorld world) {
  public Arm arm() {
    return world.arm().arm();
  }

  /** The pose in the cell of the tool, or of the free end of an arm that walks. */
  public Pose toolPose(JointVector joints) {
    return trajectory.chain().forward(joints);
  }

  /** Whether the arm moves. */
  public boolean isMotion() {
    return !(trajectory instanceof StationaryTrajectory);
  }

  /** The joints at a time since the time slice began; outside it, at its nearer end. */
  public JointVector jointsAt(double time) {
    return trajectory.jointsAt(Math.min(time, trajectory.duration()));
  }
}
