/**
 * Works out servos' and tools' calibrations from readings, and how to write them into a program.
 */
@NullMarked
package dev.armature.calibration;

import org.jspecify.annotations.NullMarked;
