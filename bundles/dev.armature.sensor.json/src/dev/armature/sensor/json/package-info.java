/** The sensor that takes lines of JSON from a serial port or a socket. */
@NullMarked
package dev.armature.sensor.json;

import org.jspecify.annotations.NullMarked;
