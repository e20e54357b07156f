package dev.armature.scene;

import dev.armature.kinematics.Pose;
import dev.armature.model.robot.Part;

/**
 * Where a part is.
 *
 * @param name unique in its world: the second part made from "block" is "block 2"
 * @param model what it was made from
 * @param pose in the cell's frame
 * @param held whether the gripper carries it
 */
public record PartState(String name, Part model, Pose pose, boolean held) {}
