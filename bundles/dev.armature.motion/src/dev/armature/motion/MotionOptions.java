package dev.armature.motion;

import dev.armature.kinematics.JointVector;
import org.jspecify.annotations.Nullable;

/**
 * How to carry out a motion. Any values may be given: the planner explains those it cannot use.
 *
 * @param time how long it should take, or null for as short as possible
 * @param blend how far from the target the tool may turn off into the next motion; 0 to stop
 * @param endVelocity the joints' velocities at the target, or null for none
 * @param endAcceleration the joints' accelerations at the target, or null for none
 */
public record MotionOptions(
    VelocityProfile profile,
    @Nullable Double time,
    SpeedLimit speed,
    double blend,
    @Nullable JointVector endVelocity,
    @Nullable JointVector endAcceleration) {
  /** As fast as the limits allow, stopping at the target. */
  public static final MotionOptions DEFAULT =
      new MotionOptions(VelocityProfile.DEFAULT, null, SpeedLimit.FULL, 0, null, null);

  public MotionOptions withProfile(VelocityProfile value) {
    return new MotionOptions(value, time, speed, blend, endVelocity, endAcceleration);
  }

  public MotionOptions withTime(double seconds) {
    return new MotionOptions(profile, seconds, speed, blend, endVelocity, endAcceleration);
  }

  public MotionOptions withSpeed(SpeedLimit value) {
    return new MotionOptions(profile, time, value, blend, endVelocity, endAcceleration);
  }

  public MotionOptions withBlend(double metres) {
    return new MotionOptions(profile, time, speed, metres, endVelocity, endAcceleration);
  }

  public MotionOptions withEndVelocity(JointVector value) {
    return new MotionOptions(profile, time, speed, blend, value, endAcceleration);
  }

  public MotionOptions withEndAcceleration(JointVector value) {
    return new MotionOptions(profile, time, speed, blend, endVelocity, value);
  }
}
