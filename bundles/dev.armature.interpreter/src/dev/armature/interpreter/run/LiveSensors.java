package dev.armature.interpreter.run;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.SpellingSuggester;
import dev.armature.interpreter.check.SensorCheck;
import dev.armature.interpreter.device.DeclaredSensor;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.Element;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.sensing.SensorCapabilities;
import dev.armature.runtime.sensing.SensorSetup;
import dev.armature.runtime.sensing.SensorStream;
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
final class LiveSensors implements AutoCloseable {
  private final Map<Element, SensorSetup> setups = new LinkedHashMap<>();
  private final Map<Element, SensorStream> open = new HashMap<>();

  /**
   * Finds out what is to be opened.
   *
   * @param diagnostics is told of what the sensors' own check finds
   */
  LiveSensors(
      ProgramAnalysis analysis,
      Collection<Element> used,
      RunOptions options,
      List<Diagnostic> diagnostics) {
    List<String> names = used.stream().map(Element::getName).toList();
    for (String name : options.sources().keySet()) {
      if (!names.contains(name)) {
        throw new InputException(
            DiagnosticCode.NO_SUCH_SENSOR,
            "The task reads no sensor '"
                + name
                + "'. "
                + SpellingSuggester.suggestion(name, names, "Leave it out."),
            analysis.location());
      }
    }
    for (Element element : used) {
      DeclaredSensor sensor = DeclaredSensor.of(analysis, element);
      String source = options.sources().get(sensor.name());
      if (source != null || options.device() != null || sensor.simulated().isEmpty()) {
        SensorSetup setup = sensor.real(source == null || source.isEmpty() ? null : source);
        diagnostics.addAll(SensorCheck.of(analysis, sensor, setup));
        setups.put(element, setup);
      }
    }
  }

  /** Opens them, and says whether one is live, so that the run has to keep to the wall clock. */
  boolean open(boolean realTime, Consumer<String> warnings) throws DeviceFault {
    Map<Element, SensorCapabilities> capabilities = new HashMap<>();
    setups.forEach((element, setup) -> capabilities.put(element, SensorCapabilities.of(setup)));
    boolean live = capabilities.values().stream().anyMatch(SensorCapabilities::isLive);
    try {
      for (var entry : setups.entrySet()) {
        boolean mayLag = (realTime || live) && !capabilities.get(entry.getKey()).isCheckable();
        open.put(entry.getKey(), SensorStream.open(entry.getValue(), mayLag, warnings));
      }
    } catch (SensorFault fault) {
      throw new DeviceFault(fault.getMessage(), fault);
    }
    return live;
  }

  Optional<SensorStream> of(Element sensor) {
    return Optional.ofNullable(open.get(sensor));
  }

  @Override
  public void close() {
    open.values().forEach(SensorStream::close);
  }
}
