package dev.armature.sensor.face;

import dev.armature.base.InputException;
import dev.armature.base.UserFiles;
import dev.armature.runtime.sensor.SensorFault;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.opencv.core.Mat;
import org.opencv.core.MatOfRect;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;
import org.opencv.objdetect.CascadeClassifier;

/** Finds faces with a Viola–Jones cascade, which is slid over the picture at many sizes. */
final class FaceDetector {
  private static final String FRONTAL = "haarcascade_frontalface_alt2.xml";

  /** For a bundle that was not built by Maven, which is what puts the cascade in. */
  private static final List<String> SYSTEM_FOLDERS =
      List.of("/usr/share", "/usr/local/share", "/opt/homebrew/share");

  private static final int MAX_MEGABYTES = 16;
  private static final double SIZE_STEP = 1.1;

  /** A face is found at several places and sizes side by side; a chance match is not. */
  private static final int NEIGHBOURS = 4;

  private final CascadeClassifier classifier = new CascadeClassifier();
  private final Size smallest;

  FaceDetector(Optional<Path> cascade, int smallest) throws SensorFault {
    this.smallest = new Size(smallest, smallest);
    try {
      // OpenCV reads a cascade only from a file, and on Windows only by an ASCII path.
      Path copy = Files.createTempFile("armature-cascade", ".xml");
      try {
        Files.write(
            copy,
            cascade.isPresent() ? UserFiles.readBytes(cascade.get(), MAX_MEGABYTES) : frontal());
        if (!loads(copy)) {
          throw new SensorFault(
              cascade.map(file -> file.getFileName().toString()).orElse(FRONTAL)
                  + " is not an OpenCV cascade. Give one, or leave the setting out.");
        }
      } finally {
        Files.deleteIfExists(copy);
      }
    } catch (InputException e) {
      throw new SensorFault(e.getMessage(), e);
    } catch (IOException e) {
      throw new SensorFault(
          "The cascade cannot be unpacked: "
              + UserFiles.reason(e)
              + ". Check the temporary folder.",
          e);
    }
  }

  private boolean loads(Path file) {
    try {
      return classifier.load(file.toString());
    } catch (Exception e) { // the native code also throws plain, undeclared ones
      return false;
    }
  }

  private static byte[] frontal() throws IOException, SensorFault {
    try (InputStream bundled = FaceDetector.class.getResourceAsStream(FRONTAL)) {
      if (bundled != null) {
        return bundled.readAllBytes();
      }
    }
    for (String folder : SYSTEM_FOLDERS) {
      Path file = Path.of(folder, "opencv4", "haarcascades", FRONTAL);
      if (Files.isRegularFile(file)) {
        return Files.readAllBytes(file);
      }
    }
    throw new SensorFault(
        FRONTAL
            + " is not installed. Install OpenCV's data (opencv-data in Debian), or give the file"
            + " as cascade: \"…\".");
  }

  List<DetectedFace> find(Mat colour) {
    var grey = new Mat();
    var found = new MatOfRect();
    try {
      Imgproc.cvtColor(colour, grey, Imgproc.COLOR_BGR2GRAY);
      classifier.detectMultiScale(grey, found, SIZE_STEP, NEIGHBOURS, 0, smallest);
      return Stream.of(found.toArray())
          .map(r -> new DetectedFace(r.x + r.width / 2.0, r.y + r.height / 2.0, r.width, r.height))
          .toList();
    } finally {
      grey.release();
      found.release();
    }
  }
}
