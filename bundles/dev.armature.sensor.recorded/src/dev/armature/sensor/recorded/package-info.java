/** The sensor that replays a file, and the way samples are written down. */
@NullMarked
package dev.armature.sensor.recorded;

import org.jspecify.annotations.NullMarked;
