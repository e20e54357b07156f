package dev.armature.sensor.json;

import dev.armature.base.TextNormalizer;
import dev.armature.base.Unit;
import dev.armature.runtime.driver.Settings;
import dev.armature.runtime.sensor.Sample;
import dev.armature.runtime.sensor.Sensor;
import dev.armature.runtime.sensor.SensorDescription;
import dev.armature.runtime.sensor.SensorFault;
import dev.armature.runtime.sensor.Source;
import dev.armature.sensor.recorded.InvalidSampleException;
import dev.armature.sensor.recorded.JsonSampleParser;
import dev.armature.sensor.recorded.SampleSchema;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes each line as a sample at the time when it arrives. */
public final class JsonSensor implements Sensor {
  private @Nullable LineSource lineSource;
  private @Nullable Sample newest;

  @Override
  public void describe(Source source, SensorDescription description) {
    SampleSchema schema = schemaOf(source.settings());
    schema.describe(description);
    if (!schema.hasPose() && schema.numbers().isEmpty()) {
      description.problem("Without a pose it gives nothing. Name its values: numbers: \"a, b\".");
    }
    try {
      SocketSourceAddress.parse(source.text());
    } catch (SensorFault e) {
      description.problem(e.getMessage());
    }
  }

  private static SampleSchema schemaOf(Settings settings) {
    String names = settings.has("numbers") ? settings.text("numbers") : "";
    List<String> numbers = Stream.of(names.split("[,\\s]+")).filter(n -> !n.isEmpty()).toList();
    return new SampleSchema(
        settings.flag("pose"),
        numbers,
        Unit.bySymbol(settings.text("lengths")).orElseThrow(),
        Unit.bySymbol(settings.text("angles")).orElseThrow());
  }

  @Override
  public void open(Source source) throws SensorFault {
    var parser = new SampleParser(source);
    Optional<SocketSourceAddress> address = SocketSourceAddress.parse(source.text());
    lineSource =
        address.isPresent()
            ? new SocketLineSource(address.get(), parser)
            : new SerialLineSource(source.text().strip(), source.settings().whole("baud"), parser);
  }

  @Override
  public Optional<Sample> read(double time) throws SensorFault {
    newest = null;
    if (lineSource != null) {
      lineSource.receive();
    }
    return Optional.ofNullable(newest);
  }

  @Override
  public void close() {
    if (lineSource != null) {
      lineSource.close();
    }
  }

  private final class SampleParser implements LineSource.LineReceiver {
    private final Source source;
    private final SampleSchema schema;
    private boolean warned;

    SampleParser(Source source) {
      this.source = source;
      schema = schemaOf(source.settings());
    }

    @Override
    public void line(String text) {
      try {
        newest = JsonSampleParser.parse(text).sample(source.now(), schema);
      } catch (InvalidSampleException e) {
        skipped("The line " + TextNormalizer.quote(text) + " was skipped, as " + e.getMessage());
      }
    }

    @Override
    public void tooLong() {
      skipped("A line of more than " + LineSplitter.MAX_LINE_BYTES + " bytes was skipped");
    }

    @Override
    public void warn(String message) {
      source.warn(message);
    }

    private void skipped(String what) {
      if (!warned) {
        warned = true;
        warn(what + ". Send one JSON object on each line. Further bad lines are not reported.");
      }
    }
  }
}
