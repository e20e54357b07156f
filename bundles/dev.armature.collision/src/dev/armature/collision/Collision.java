package dev.armature.collision;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Vector3;

/**
 * The first moment at which two things run into each other.
 *
 * @param first the one farther out along the arm: "link j3", "tool 'pen'"
 * @param second what it hits
 * @param time from the start of the motion; zero in a check at rest
 * @param point where they meet, in the base frame
 * @param certain false if the check reached its limit of work with these two still too close to
 *     tell, and so proves nothing after this time
 */
public record Collision(
    String first, String second, double time, JointVector joints, Vector3 point, boolean certain) {}
