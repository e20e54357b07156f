package dev.armature.runtime.driver;

public record Setpoint(double time, dev.armature.kinematics.JointVector position, dev.armature.kinematics.JointVector velocity) {
}
