package dev.armature.collision;

import dev.armature.kinematics.Vector3;

/**
 * The two things that are nearest each other.
 *
 * @param first the one farther out along the arm
 * @param distance zero if they touch or overlap
 * @param point midway between them, in the base frame
 */
public record Clearance(String first, String second, double distance, Vector3 point) {}
