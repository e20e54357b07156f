package dev.armature.sensor.face;

import dev.armature.runtime.sensor.SensorFault;
import dev.armature.runtime.sensor.Source;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.opencv.core.CvException;
import org.opencv.core.Mat;
import org.opencv.videoio.VideoCapture;
import org.opencv.videoio.Videoio;

/**
 * Supplies the frames of a video file, at its own rate. Frames that are skipped are not decoded.
 */
final class VideoFrameSource implements FrameSource {
  private final VideoCapture capture = new VideoCapture();
  private final Path file;
  private final Source source;
  private final double rate;
  private final double last;
  private int grabbed = -1;
  private boolean broken;

  VideoFrameSource(Path file, Source source) throws SensorFault {
    this.file = file;
    this.source = source;
    // OpenCV's own reader is the same on every system; the system's may know further formats.
    if (!opens(Videoio.CAP_OPENCV_MJPEG) && !opens(Videoio.CAP_ANY)) {
      throw new SensorFault(
          file.getFileName()
              + " cannot be read as a video. Convert it to Motion JPEG:"
              + " ffmpeg -i VIDEO -c:v mjpeg -q:v 3 -an video.avi");
    }
    double given = capture.get(Videoio.CAP_PROP_FPS);
    rate = given > 0 && Double.isFinite(given) ? given : source.settings().number("rate");
    double count = capture.get(Videoio.CAP_PROP_FRAME_COUNT);
    last = count >= 1 ? count - 1 : Integer.MAX_VALUE;
  }

  private boolean opens(int reader) {
    try {
      return capture.open(file.toAbsolutePath().toString(), reader);
    } catch (CvException e) {
      return false;
    }
  }

  @Override
  public OptionalDouble read(double time, Mat picture) {
    int due = (int) Math.min(last, time * rate);
    if (due <= grabbed) {
      return OptionalDouble.empty();
    }
    try {
      for (; grabbed < due && !broken; grabbed++) {
        broken = !capture.grab();
      }
      if (!broken && capture.retrieve(picture) && !picture.empty()) {
        return OptionalDouble.of(due / rate);
      }
    } catch (CvException e) {
      broken = true;
    }
    source.warn(file.getFileName() + " has frames that cannot be read. They were skipped.");
    return OptionalDouble.empty();
  }

  @Override
  public boolean hasEnded() {
    return broken || grabbed >= last;
  }

  @Override
  public void close() {
    capture.release();
  }
}
