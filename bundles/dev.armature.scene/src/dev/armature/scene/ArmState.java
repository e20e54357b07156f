package dev.armature.scene;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import java.util.Map;

/**
 * One arm of a cell, at some joints.
 *
 * @param sensorTargets the poses that sensors have shown its task, by the sensors' names
 */
public record ArmState(ArmWorld world, JointVector joints, Map<String, Pose> sensorTargets) {
  public ArmState(ArmWorld world, JointVector joints) {
    this(world, joints, Map.of());
  }

  public ArmState at(JointVector other) {
    return new ArmState(world, other, sensorTargets);
  }
}
