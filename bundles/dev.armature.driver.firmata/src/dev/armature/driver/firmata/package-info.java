/** Servos and digital pins of an Arduino that runs StandardFirmata. */
@NullMarked
package dev.armature.driver.firmata;

import org.jspecify.annotations.NullMarked;
