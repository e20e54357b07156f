package dev.armature.runtime.sensing;

import dev.armature.runtime.sensor.Sample;
import java.util.Optional;

/**
 * Holds what is known about a sensor's target at one time.
 *
 * @param sample the last in which it was seen, however old. It has all that the sensor's
 *     capabilities promise, and every value is finite.
 * @param age seconds since that sample, or since the start if there is none
 * @param seen false before the first sample, after the time-out, and once the sensor says "lost"
 * @param ended whether a recording has given its last sample
 */
public record SensorObservation(Optional<Sample> sample, double age, boolean seen, boolean ended) {}
