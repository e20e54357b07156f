/** Servos that share a half-duplex bus and are driven through tables of registers. */
@NullMarked
package dev.armature.serial.bus;

import org.jspecify.annotations.NullMarked;
