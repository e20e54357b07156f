package dev.armature.runtime.driver;

import dev.armature.kinematics.JointVector;

/**
 * Says where every joint is to be at the end of one control period, and how fast it moves then.
 *
 * @param time seconds of periods since the arm was enabled
 */
public record Setpoint(double time, JointVector position, JointVector velocity) {}
