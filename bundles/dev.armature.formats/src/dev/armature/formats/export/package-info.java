/** Writes motions and arms for other systems: microcontrollers, ROS and MoveIt. */
@NullMarked
package dev.armature.formats.export;

import org.jspecify.annotations.NullMarked;
