/** Pololu's Maestro servo controllers, in the compact protocol. */
@NullMarked
package dev.armature.driver.maestro;

import org.jspecify.annotations.NullMarked;
