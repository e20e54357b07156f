/** What every serial driver needs: bytes in and out, its servos, and the checks of a device. */
@NullMarked
package dev.armature.serial.driver;

import org.jspecify.annotations.NullMarked;
