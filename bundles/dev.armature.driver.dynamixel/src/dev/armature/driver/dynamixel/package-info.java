/** Dynamixel X servos with protocol 2.0, as in the OpenManipulator-X. */
@NullMarked
package dev.armature.driver.dynamixel;

import org.jspecify.annotations.NullMarked;
