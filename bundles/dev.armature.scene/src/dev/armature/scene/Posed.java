package dev.armature.scene;

import dev.armature.kinematics.JointVector;

/** One arm of a cell, at some joints. */
public record Posed(World world, JointVector joints) {}
