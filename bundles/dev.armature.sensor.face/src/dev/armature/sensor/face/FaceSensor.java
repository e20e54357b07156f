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

  private record FacePipeline(FrameSource frames, FaceLocator locator) {}

  private @Nullable FacePipeline pipeline;

  @Override
  public void describe(Source source, SensorDescription description) {
    description.numbers(List.of("x", "y", "width", "height"));
    try {
      if (FrameSourceAddress.camera(source.text()).isEmpty()) {
        description.replayable();
        FrameSourceAddress.pictures(FrameSourceAddress.path(source, source.text()));
      }
      cascade(source);
    } catch (SensorFault e) {
      description.problem(e.getMessage());
    }
  }

  private static Optional<Path> cascade(Source source) throws SensorFault {
    return source.settings().has("cascade")
        ? Optional.of(FrameSourceAddress.path(source, source.settings().text("cascade")))
        : Optional.empty();
  }

  @Override
  public void open(Source source) throws SensorFault {
    OpenCvLoader.load();
    var detector = new FaceDetector(cascade(source), source.settings().whole("smallest"));
    pipeline = new FacePipeline(frames(source), new FaceLocator(source, detector));
  }

  private static FrameSource frames(Source source) throws SensorFault {
    OptionalInt camera = FrameSourceAddress.camera(source.text());
    if (camera.isPresent()) {
      return WebcamFrameSource.open(camera.getAsInt(), source::now);
    }
    Path path = FrameSourceAddress.path(source, source.text());
    List<Path> pictures = FrameSourceAddress.pictures(path);
    return pictures.isEmpty()
        ? new VideoFrameSource(path, source)
        : new ImageFileFrameSource(pictures, source);
  }

  @Override
  public Optional<Sample> read(double time) throws SensorFault {
    FacePipeline open = pipeline;
    if (open == null) {
      return Optional.empty();
    }
    var picture = new Mat();
    try {
      OptionalDouble taken = open.frames().read(time, picture);
      return taken.isEmpty()
          ? Optional.empty()
          : Optional.of(open.locator().locate(picture, taken.getAsDouble()));
    } finally {
      picture.release();
    }
  }

  @Override
  public boolean hasEnded() {
    return pipeline != null && pipeline.frames().hasEnded();
  }

  @Override
  public void close() {
    if (pipeline != null) {
      pipeline.frames().close();
    }
  }
}
