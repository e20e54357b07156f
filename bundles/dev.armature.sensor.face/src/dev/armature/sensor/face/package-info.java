/** The sensor that finds a face in pictures, with OpenCV. */
@NullMarked
package dev.armature.sensor.face;

import org.jspecify.annotations.NullMarked;
