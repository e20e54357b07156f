package dev.armature.scene;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import java.util.Map;

/**
 * One arm of a cell, at some joints.
 *
 * @param sighted the poses that sensors have shown its task, by the sensors' names
 */
public record Posed(World world, JointVector joints, Map<String, Pose> sighted) {
  public Posed(World world, JointVector joints) {
    this(world, joints, Map.of());
  }

  public Posed at(JointVector other) {
    return new Posed(world, other, sighted);
  }
}
