package dev.armature.sensor.face;

import dev.armature.runtime.sensor.Picture;
import dev.armature.runtime.sensor.Sample;
import dev.armature.runtime.sensor.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opencv.core.Core;
import org.opencv.core.Mat;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;

/**
 * Turns a picture into a sample. The picture is searched in its own proportions, since a squeezed
 * face is not found; only the numbers are stretched to 640 by 480.
 */
final class FaceLocator {
  private final Source source;
  private final FaceDetector detector;
  private final FaceTracker tracker = new FaceTracker();

  FaceLocator(Source source, FaceDetector detector) {
    this.source = source;
    this.detector = detector;
  }

  /** The picture is overwritten. */
  Sample locate(Mat picture, double time) {
    fit(picture);
    if (source.settings().flag("mirror")) {
      Core.flip(picture, picture, 1);
    }
    List<DetectedFace> faces = detector.find(picture);
    Optional<DetectedFace> target = tracker.choose(faces, time);
    if (source.isWatched()) {
      show(picture, faces.stream().map(f -> box(f, target.equals(Optional.of(f)))).toList());
    }
    if (target.isEmpty()) {
      return Sample.lost(time);
    }
    DetectedFace face = target.get();
    double scaleX = (double) FaceSensor.WIDTH / picture.cols();
    double scaleY = (double) FaceSensor.HEIGHT / picture.rows();
    return Sample.of(
        time,
        Map.of(
            "x", face.x() * scaleX,
            "y", face.y() * scaleY,
            "width", face.width() * scaleX,
            "height", face.height() * scaleY));
  }

  private static void fit(Mat picture) {
    double scale =
        Math.min(
            (double) FaceSensor.WIDTH / picture.cols(),
            (double) FaceSensor.HEIGHT / picture.rows());
    var size =
        new Size(
            Math.max(1, Math.round(picture.cols() * scale)),
            Math.max(1, Math.round(picture.rows() * scale)));
    Imgproc.resize(
        picture, picture, size, 0, 0, scale < 1 ? Imgproc.INTER_AREA : Imgproc.INTER_LINEAR);
  }

  private static Picture.Box box(DetectedFace face, boolean isTarget) {
    return new Picture.Box(
        face.x() - face.width() / 2,
        face.y() - face.height() / 2,
        face.width(),
        face.height(),
        isTarget);
  }

  private void show(Mat picture, List<Picture.Box> boxes) {
    Imgproc.cvtColor(picture, picture, Imgproc.COLOR_BGR2RGB);
    byte[] rgb = new byte[3 * picture.cols() * picture.rows()];
    picture.get(0, 0, rgb);
    source.show(new Picture(picture.cols(), picture.rows(), rgb, boxes));
  }
}
