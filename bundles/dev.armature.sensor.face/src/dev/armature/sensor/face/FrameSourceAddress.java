package dev.armature.sensor.face;

import dev.armature.base.TextNormalizer;
import dev.armature.base.UserFiles;
import dev.armature.runtime.sensor.SensorFault;
import dev.armature.runtime.sensor.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Resolves the text of a source to a camera, a video or picture files. Nothing here needs OpenCV.
 */
final class FrameSourceAddress {
  private static final Pattern CAMERA =
      Pattern.compile("(?i)(?:camera|webcam|/dev/video)?[: ]?(\\d{1,3})?");
  private static final Pattern PICTURE =
      Pattern.compile("(?i)[^.].*\\.(png|jpe?g|bmp|tiff?|webp|p[gp]m)");
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final int MAX_DIGITS = 20;

  private FrameSourceAddress() {}

  /** The number of the camera, if it names one. No source at all is the first camera. */
  static OptionalInt camera(String text) {
    Matcher camera = CAMERA.matcher(text.strip());
    if (!camera.matches()) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(camera.group(1) == null ? 0 : Integer.parseInt(camera.group(1)));
  }

  /** A file or a folder that is there. */
  static Path path(Source source, String text) throws SensorFault {
    String missing =
        "There is no file or folder " + TextNormalizer.quote(text) + ". Check the path.";
    try {
      Path path = source.folder().resolve(text);
      if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
        throw new SensorFault(missing);
      }
      return path;
    } catch (InvalidPathException e) {
      throw new SensorFault(missing, e);
    }
  }

  /** The pictures at a path, with 2.png before 10.png; none if it is some other file. */
  static List<Path> pictures(Path path) throws SensorFault {
    if (!Files.isDirectory(path)) {
      return isPicture(path) ? List.of(path) : List.of();
    }
    record SortableFile(String key, Path file) {}
    try (Stream<Path> entries = Files.list(path)) {
      List<Path> pictures =
          entries
              .filter(FrameSourceAddress::isPicture)
              .map(file -> new SortableFile(sortKey(file), file))
              .sorted(Comparator.comparing(SortableFile::key).thenComparing(SortableFile::file))
              .map(SortableFile::file)
              .toList();
      if (pictures.isEmpty()) {
        throw new SensorFault(
            "The folder " + path.getFileName() + " has no pictures. Put PNG or JPEG files in it.");
      }
      return pictures;
    } catch (IOException e) {
      throw new SensorFault(
          "Cannot list " + path.getFileName() + ": " + UserFiles.reason(e) + ".", e);
    }
  }

  private static boolean isPicture(Path file) {
    return PICTURE.matcher(file.getFileName().toString()).matches() && Files.isRegularFile(file);
  }

  private static String sortKey(Path file) {
    return NUMBER
        .matcher(file.getFileName().toString().toLowerCase(Locale.ROOT))
        .replaceAll(n -> "0".repeat(Math.max(0, MAX_DIGITS - n.group().length())) + n.group());
  }
}
