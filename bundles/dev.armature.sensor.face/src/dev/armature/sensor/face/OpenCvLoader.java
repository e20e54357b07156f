package dev.armature.sensor.face;

import dev.armature.runtime.sensor.SensorFault;
import nu.pattern.OpenCV;
import org.opencv.core.Core;

/** Loads OpenCV's native library. It must be loaded before any of OpenCV's classes is used. */
final class OpenCvLoader {
  private OpenCvLoader() {}

  static void load() throws SensorFault {
    try {
      // OpenCV's own loader does it, since JNI binds a library to the bundle that has loaded it.
      OpenCV.loadLocally();
      // The other processors are left to the control loop.
      Core.setNumThreads(1);
    } catch (LinkageError | RuntimeException e) {
      throw new SensorFault(
          "OpenCV cannot be loaded: "
              + (e.getCause() == null ? e : e.getCause())
              + ". It needs Linux, macOS or Windows, and 70 MB in a temporary folder from which"
              + " programs may run. Name another with -Djava.io.tmpdir in ARMATURE_OPTS.",
          e);
    }
  }
}
