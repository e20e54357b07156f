package dev.armature.sensor.face;

import dev.armature.base.InputException;
import dev.armature.base.UserFiles;
import dev.armature.runtime.sensor.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.opencv.core.CvException;
import org.opencv.core.Mat;
import org.opencv.core.MatOfByte;
import org.opencv.imgcodecs.Imgcodecs;

/** Supplies picture files one after another at a steady rate. */
final class ImageFileFrameSource implements FrameSource {
  private static final int MAX_MEGABYTES = 64;

  private final List<Path> files;
  private final Source source;
  private final double rate;
  private int shown = -1;

  ImageFileFrameSource(List<Path> files, Source source) {
    this.files = files;
    this.source = source;
    rate = source.settings().number("rate");
  }

  @Override
  public OptionalDouble read(double time, Mat picture) {
    int due = (int) Math.min(files.size() - 1, time * rate);
    if (due <= shown) {
      return OptionalDouble.empty();
    }
    shown = due;
    if (!decode(files.get(due), picture)) {
      source.warn(files.get(due).getFileName() + " cannot be read as a picture, and was skipped.");
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(due / rate);
  }

  private static boolean decode(Path file, Mat picture) {
    var bytes = new MatOfByte();
    try {
      bytes.fromArray(UserFiles.readBytes(file, MAX_MEGABYTES));
      Mat decoded = Imgcodecs.imdecode(bytes, Imgcodecs.IMREAD_COLOR);
      decoded.copyTo(picture);
      decoded.release();
      return !picture.empty();
    } catch (InputException | CvException e) {
      return false;
    } finally {
      bytes.release();
    }
  }

  @Override
  public boolean hasEnded() {
    return shown == files.size() - 1;
  }
}
