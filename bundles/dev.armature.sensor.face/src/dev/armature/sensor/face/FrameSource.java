package dev.armature.sensor.face;

import dev.armature.runtime.sensor.SensorFault;
import java.util.OptionalDouble;
import org.opencv.core.Mat;

/** Supplies the frames of a camera, a video or a folder of pictures. */
interface FrameSource {
  /**
   * Reads the newest picture at a time, in blue, green and red, and skips those before it.
   *
   * @return when it was taken; nothing if there is no new one
   */
  OptionalDouble read(double time, Mat picture) throws SensorFault;

  default boolean hasEnded() {
    return false;
  }

  default void close() {}
}
