/** The sensor that replays a file, and the formats of samples. */
@NullMarked
package dev.armature.sensor.recorded;

import org.jspecify.annotations.NullMarked;
