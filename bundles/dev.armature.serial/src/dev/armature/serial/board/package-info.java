/** Controller boards that turn commands into servo pulses, and acknowledge none of them. */
@NullMarked
package dev.armature.serial.board;

import org.jspecify.annotations.NullMarked;
