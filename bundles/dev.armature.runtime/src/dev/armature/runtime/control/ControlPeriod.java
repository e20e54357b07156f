package dev.armature.runtime.control;

import dev.armature.kinematics.JointVector;
import java.util.List;
import java.util.Optional;

/**
 * One period in which the arms went on along their path.
 *
 * @param time on the path's own clock, whatever the speed override
 * @param sent for each arm
 * @param measured for each arm that can tell, just after it was sent that
 * @param nanos when it was sent, by {@link System#nanoTime}; 0 in a simulation
 * @param <T> the type of the passage's tag
 */
public record ControlPeriod<T>(
    T tag, double time, List<JointVector> sent, List<Optional<JointVector>> measured, long nanos) {}
