package dev.armature.runtime.run;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Spelling;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Element;
import dev.armature.runtime.check.SensorCheck;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.sensing.DeclaredSensor;
import dev.armature.runtime.sensing.Feed;
import dev.armature.runtime.sensing.SensorSetup;
import dev.armature.runtime.sensing.SensorTraits;
import dev.armature.runtime.sensor.SensorFault;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The sensors that a run reads for real. A simulation leaves one that has a recording to the
 * interpreter, which reads that as the check did, unless the user has given it a source.
 */
final class Feeds implements AutoCloseable {
  private final Map<Element, SensorSetup> setups = new LinkedHashMap<>();
  private final Map<Element, Feed> open = new HashMap<>();

  /**
   * Finds out what is to be opened.
   *
   * @param findings is told of what the sensors' own check finds
   */
  Feeds(
      Analysis analysis, Collection<Element> used, RunOptions options, List<Diagnostic> findings) {
    List<String> names = used.stream().map(Element::getName).toList();
    for (String name : options.sources().keySet()) {
      if (!names.contains(name)) {
        throw new InputException(
            "no-such-sensor",
            "The task reads no sensor '"
                + name
                + "'. "
                + Spelling.advice(name, names, "Leave it out."),
            analysis.location());
      }
    }
    for (Element element : used) {
      DeclaredSensor sensor = DeclaredSensor.of(analysis, element);
      String source = options.sources().get(sensor.name());
      if (source != null || options.device() != null || sensor.simulated().isEmpty()) {
        SensorSetup setup = sensor.real(source == null || source.isEmpty() ? null : source);
        findings.addAll(SensorCheck.of(analysis, sensor, setup));
        setups.put(element, setup);
      }
    }
  }

  /** Opens them, and says whether one is live, so that the run has to keep to the wall clock. */
  boolean open(boolean realTime, Consumer<String> warnings) throws DeviceFault {
    Map<Element, SensorTraits> traits = new HashMap<>();
    setups.forEach((element, setup) -> traits.put(element, SensorTraits.of(setup)));
    boolean live = traits.values().stream().anyMatch(SensorTraits::isLive);
    try {
      for (var entry : setups.entrySet()) {
        boolean mayLag = (realTime || live) && !traits.get(entry.getKey()).isCheckable();
        open.put(entry.getKey(), Feed.open(entry.getValue(), mayLag, warnings));
      }
    } catch (SensorFault fault) {
      throw new DeviceFault(fault.getMessage(), fault);
    }
    return live;
  }

  Optional<Feed> of(Element sensor) {
    return Optional.ofNullable(open.get(sensor));
  }

  @Override
  public void close() {
    open.values().forEach(Feed::close);
  }
}
