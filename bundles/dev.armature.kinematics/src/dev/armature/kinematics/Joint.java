package dev.armature.kinematics;

/** One degree of freedom of a chain: a value that a program or a solver may set. */
public record Joint(String name, JointKind kind, Range range, MotionLimits limits) {}
