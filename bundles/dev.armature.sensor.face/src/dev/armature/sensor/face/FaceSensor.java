package dev.armature.sensor.face;

import dev.armature.runtime.sensor.Sample;
import dev.armature.runtime.sensor.Sensor;
import dev.armature.runtime.sensor.SensorDescription;
import dev.armature.runtime.sensor.SensorFault;
import dev.armature.runtime.sensor.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.opencv.core.Mat;

/** Gives the centre and the size of one face, in pixels of a picture of 640 by 480. */
public final class FaceSensor implements Sensor {
  static final int WIDTH = 640;
  static final int HEIGHT = 480;

  private record Parts(Frames frames, Finder finder) {}

  private @Nullable Parts parts;

  @Override
  public void describe(Source source, SensorDescription description) {
    description.numbers(List.of("x", "y", "width", "height"));
    try {
      if (Origin.camera(source.text()).isEmpty()) {
        description.replayable();
        Origin.pictures(Origin.path(source, source.text()));
      }
      cascade(source);
    } catch (SensorFault e) {
      description.problem(e.getMessage());
    }
  }

  private static Optional<Path> cascade(Source source) throws SensorFault {
    return source.settings().has("cascade")
        ? Optional.of(Origin.path(source, source.settings().text("cascade")))
        : Optional.empty();
  }

  @Override
  public void open(Source source) throws SensorFault {
    Natives.load();
    var detector = new Detector(cascade(source), source.settings().whole("smallest"));
    parts = new Parts(frames(source), new Finder(source, detector));
  }

  private static Frames frames(Source source) throws SensorFault {
    OptionalInt camera = Origin.camera(source.text());
    if (camera.isPresent()) {
      return Camera.open(camera.getAsInt(), source::now);
    }
    Path path = Origin.path(source, source.text());
    List<Path> pictures = Origin.pictures(path);
    return pictures.isEmpty() ? new Video(path, source) : new Stills(pictures, source);
  }

  @Override
  public Optional<Sample> read(double time) throws SensorFault {
    Parts open = parts;
    if (open == null) {
      return Optional.empty();
    }
    var picture = new Mat();
    try {
      OptionalDouble taken = open.frames().read(time, picture);
      return taken.isEmpty()
          ? Optional.empty()
          : Optional.of(open.finder().look(picture, taken.getAsDouble()));
    } finally {
      picture.release();
    }
  }

  @Override
  public boolean hasEnded() {
    return parts != null && parts.frames().hasEnded();
  }

  @Override
  public void close() {
    if (parts != null) {
      parts.frames().close();
    }
  }
}
