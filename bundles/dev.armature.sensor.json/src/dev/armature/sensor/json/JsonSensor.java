package dev.armature.sensor.json;

import dev.armature.base.Unit;
import dev.armature.formats.Typed;
import dev.armature.runtime.driver.Settings;
import dev.armature.runtime.sensor.Sample;
import dev.armature.runtime.sensor.Sensor;
import dev.armature.runtime.sensor.SensorDescription;
import dev.armature.runtime.sensor.SensorFault;
import dev.armature.runtime.sensor.Source;
import dev.armature.sensor.recorded.BadSample;
import dev.armature.sensor.recorded.JsonLine;
import dev.armature.sensor.recorded.Shape;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes each line as a sample at the time when it arrives. */
public final class JsonSensor implements Sensor {
  private @Nullable Inlet inlet;
  private @Nullable Sample newest;

  @Override
  public void describe(Source source, SensorDescription description) {
    Shape shape = shapeOf(source.settings());
    shape.tell(description);
    if (!shape.hasPose() && shape.numbers().isEmpty()) {
      description.problem("Without a pose it gives nothing. Name its values: numbers: \"a, b\".");
    }
    try {
      Address.parse(source.text());
    } catch (SensorFault e) {
      description.problem(e.getMessage());
    }
  }

  private static Shape shapeOf(Settings settings) {
    String names = settings.has("numbers") ? settings.text("numbers") : "";
    List<String> numbers = Stream.of(names.split("[,\\s]+")).filter(n -> !n.isEmpty()).toList();
    return new Shape(
        settings.flag("pose"),
        numbers,
        Unit.bySymbol(settings.text("lengths")).orElseThrow(),
        Unit.bySymbol(settings.text("angles")).orElseThrow());
  }

  @Override
  public void open(Source source) throws SensorFault {
    var parser = new Parser(source);
    Optional<Address> address = Address.parse(source.text());
    inlet =
        address.isPresent()
            ? new SocketInlet(address.get(), parser)
            : new SerialInlet(source.text().strip(), source.settings().whole("baud"), parser);
  }

  @Override
  public Optional<Sample> read(double time) throws SensorFault {
    newest = null;
    if (inlet != null) {
      inlet.receive();
    }
    return Optional.ofNullable(newest);
  }

  @Override
  public void close() {
    if (inlet != null) {
      inlet.close();
    }
  }

  private final class Parser implements Inlet.Receiver {
    private final Source source;
    private final Shape shape;
    private boolean warned;

    Parser(Source source) {
      this.source = source;
      shape = shapeOf(source.settings());
    }

    @Override
    public void line(String text) {
      try {
        newest = JsonLine.parse(text).sample(source.now(), shape);
      } catch (BadSample e) {
        skipped("The line " + Typed.quote(text) + " was skipped, as " + e.getMessage());
      }
    }

    @Override
    public void tooLong() {
      skipped("A line of more than " + LineCutter.LONGEST + " bytes was skipped");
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
