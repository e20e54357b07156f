/**
 * Emulated hardware at the far end of a real pseudo-terminal. It is written from the vendors'
 * manuals and shares no code with the drivers, not even the serial library. It needs only the JDK
 * and socat.
 */
@NullMarked
package dev.armature.driver.fake;

import org.jspecify.annotations.NullMarked;
