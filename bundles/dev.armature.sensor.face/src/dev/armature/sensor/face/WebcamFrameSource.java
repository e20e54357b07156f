package dev.armature.sensor.face;

import dev.armature.runtime.sensor.SensorFault;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.opencv.core.Mat;
import org.opencv.videoio.VideoCapture;
import org.opencv.videoio.Videoio;

/**
 * Supplies the frames of a webcam. Its driver queues frames while one is being searched; those are
 * thrown away.
 */
record WebcamFrameSource(VideoCapture capture, DoubleSupplier clock) implements FrameSource {
  private static final int MAX_QUEUED_FRAMES = 5;

  /** A frame that comes in fewer seconds than this has been waiting in the queue. */
  private static final double QUEUED_GRAB_SECONDS = 0.004;

  static WebcamFrameSource open(int number, DoubleSupplier clock) throws SensorFault {
    var capture = new VideoCapture(number);
    if (!capture.isOpened()) {
      capture.release();
      throw new SensorFault(
          "Camera "
              + number
              + " cannot be opened. Plug it in, end other programs that use it, and check that you"
              + " may use it. Cameras count from \"camera:0\".");
    }
    capture.set(Videoio.CAP_PROP_FRAME_WIDTH, FaceSensor.WIDTH);
    capture.set(Videoio.CAP_PROP_FRAME_HEIGHT, FaceSensor.HEIGHT);
    return new WebcamFrameSource(capture, clock);
  }

  @Override
  public OptionalDouble read(double time, Mat picture) throws SensorFault {
    double taken = clock.getAsDouble();
    double waited = 0;
    for (int i = 0; i <= MAX_QUEUED_FRAMES && waited < QUEUED_GRAB_SECONDS; i++) {
      if (!capture.grab()) {
        throw new SensorFault("The camera has stopped sending pictures. Check its cable.");
      }
      waited = clock.getAsDouble() - taken;
      taken += waited;
    }
    return capture.retrieve(picture) && !picture.empty()
        ? OptionalDouble.of(taken)
        : OptionalDouble.empty();
  }

  @Override
  public void close() {
    capture.release();
  }
}
