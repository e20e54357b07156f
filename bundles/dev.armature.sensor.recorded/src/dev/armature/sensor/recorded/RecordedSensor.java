package dev.armature.sensor.recorded;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.TextNormalizer;
import dev.armature.runtime.sensor.Sample;
import dev.armature.runtime.sensor.Sensor;
import dev.armature.runtime.sensor.SensorDescription;
import dev.armature.runtime.sensor.SensorFault;
import dev.armature.runtime.sensor.Source;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Replays a file. Each sample holds until the next; nothing is interpolated. */
public final class RecordedSensor implements Sensor {
  private List<Sample> samples = List.of();
  private boolean loops;

  /** How many samples of the present pass have been given or skipped. */
  private int nextIndex;

  private double loopStart;

  @Override
  public void describe(Source source, SensorDescription description) {
    description.checkable();
    try {
      load(source).schema().describe(description);
    } catch (SensorFault e) {
      description.problem(e.getMessage());
    }
  }

  @Override
  public void open(Source source) throws SensorFault {
    SampleRecording recording = load(source);
    recording.warnings().forEach(warning -> source.warn(withLocation(warning)));
    samples = recording.samples();
    loops = source.settings().flag("loop");
  }

  private static SampleRecording load(Source source) throws SensorFault {
    if (source.text().isBlank()) {
      throw new SensorFault("No file is named. Give one, as in source: \"slot.csv\".");
    }
    try {
      Path file = source.folder().resolve(source.text());
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw notAFile(source);
      }
      return new SampleRecording(file);
    } catch (InvalidPathException e) {
      throw notAFile(source);
    } catch (InputException e) {
      Diagnostic diagnostic = e.diagnostic();
      boolean ofWholeFile =
          diagnostic.code() == DiagnosticCode.UNREADABLE_FILE
              || diagnostic.code() == DiagnosticCode.FILE_TOO_LARGE;
      throw new SensorFault(ofWholeFile ? diagnostic.message() : withLocation(diagnostic), e);
    }
  }

  private static SensorFault notAFile(Source source) {
    return new SensorFault(
        TextNormalizer.quote(source.text())
            + " is not a file. Name a CSV table or a file of JSON lines.");
  }

  private static String withLocation(Diagnostic diagnostic) {
    return diagnostic.location().fileAndLine() + ": " + diagnostic.message();
  }

  @Override
  public Optional<Sample> read(double time) {
    Sample last = samples.get(samples.size() - 1);
    double span = last.time() - samples.get(0).time();
    Sample newest = null;
    if (loops) {
      if (span == 0) {
        return time < last.time() ? Optional.empty() : Optional.of(last.at(time));
      }
      // The last sample lasts as long as the others do on average.
      double length = last.time() + span / (samples.size() - 1);
      double began = Math.floor(time / length) * length;
      if (began > loopStart) {
        newest = last.at(began - length + last.time());
        loopStart = began;
        nextIndex = 0;
      }
    }
    for (;
        nextIndex < samples.size() && loopStart + samples.get(nextIndex).time() <= time;
        nextIndex++) {
      newest = samples.get(nextIndex).at(loopStart + samples.get(nextIndex).time());
    }
    return Optional.ofNullable(newest);
  }

  @Override
  public boolean hasEnded() {
    return !loops && nextIndex == samples.size();
  }
}
