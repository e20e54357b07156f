package dev.armature.sensor.face;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.armature.runtime.sensor.SensorFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.MatOfByte;
import org.opencv.core.Rect;
import org.opencv.core.Scalar;
import org.opencv.core.Size;
import org.opencv.imgcodecs.Imgcodecs;
import org.opencv.imgproc.Imgproc;
import org.opencv.videoio.VideoWriter;
import org.opencv.videoio.Videoio;

/** Makes frames in which a public-domain portrait is at known places. */
final class Portrait {
  /** How far the centre of a detector's box may be from the one that was drawn, in pixels. */
  static final double TOLERANCE = 5;

  /** Of the face at the scale 1, in pixels. */
  static final double WIDTH = 97;

  /** Around the middle of the face, which is between the eyes' line and the tip of the nose. */
  private static final Rect HEAD = new Rect(224 - 90, 115 - 100, 180, 200);

  /** Where a face's centre is to be. */
  record Place(double x, double y, double scale) {}

  private final Mat head;

  /** Skips the test if the portrait has not been fetched. */
  Portrait() throws IOException, SensorFault {
    Path file = Path.of(System.getProperty("armature.root"), ".cache", "vision", "astronaut.png");
    assumeTrue(Files.exists(file), "The portrait is missing: run releng/peers/vision");
    OpenCvLoader.load();
    head =
        Imgcodecs.imdecode(new MatOfByte(Files.readAllBytes(file)), Imgcodecs.IMREAD_COLOR)
            .submat(HEAD);
  }

  /** Even steps along a straight line, with both ends. */
  static List<Place> line(double x0, double y0, double x1, double y1, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> i / (count - 1.0))
        .mapToObj(s -> new Place(x0 + s * (x1 - x0), y0 + s * (y1 - y0), 1))
        .toList();
  }

  /** A frame of 640 by 480 for each place. */
  List<Mat> frames(List<Place> places) {
    return places.stream().map(place -> frame(640, 480, place)).toList();
  }

  /** A grey frame with a face at each place. */
  Mat frame(int width, int height, Place... places) {
    var frame = new Mat(height, width, CvType.CV_8UC3, new Scalar(150, 150, 150));
    for (Place place : places) {
      double scale = place.scale();
      var move = new Mat(2, 3, CvType.CV_64F);
      move.put(0, 0, scale, 0, place.x() - scale * HEAD.width / 2);
      move.put(1, 0, 0, scale, place.y() - scale * HEAD.height / 2);
      Imgproc.warpAffine(
          head, frame, move, frame.size(), Imgproc.INTER_LINEAR, Core.BORDER_TRANSPARENT);
    }
    return frame;
  }

  /** As 0.png, 1.png and so on. */
  static void writeFolder(Path folder, List<Mat> frames) throws IOException {
    Files.createDirectories(folder);
    var bytes = new MatOfByte();
    for (int i = 0; i < frames.size(); i++) {
      assertTrue(Imgcodecs.imencode(".png", frames.get(i), bytes));
      Files.write(folder.resolve(i + ".png"), bytes.toArray());
    }
  }

  /** As Motion JPEG; the name ends in .avi. */
  static void writeVideo(Path file, List<Mat> frames, int rate) {
    Size size = frames.get(0).size();
    int codec = VideoWriter.fourcc('M', 'J', 'P', 'G');
    var writer = new VideoWriter(file.toString(), Videoio.CAP_OPENCV_MJPEG, codec, rate, size);
    assertTrue(writer.isOpened());
    frames.forEach(writer::write);
    writer.release();
  }
}
