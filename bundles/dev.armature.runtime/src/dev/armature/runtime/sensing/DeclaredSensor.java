package dev.armature.runtime.sensing;

import dev.armature.base.InputException;
import dev.armature.base.PluginException;
import dev.armature.kinematics.Pose;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.eval.Given;
import dev.armature.lang.eval.Signals;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.runtime.plugin.Option;
import dev.armature.runtime.plugin.PluginType;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@code sensor} of a program, with its arguments evaluated. */
public record DeclaredSensor(Element element, Given given) {
  public static DeclaredSensor of(Analysis analysis, Element element) {
    return new DeclaredSensor(element, analysis.declarations().argumentsOf(element));
  }

  /** Those of a program and its imports. */
  public static List<Element> sensorsOf(Analysis analysis) {
    return analysis.files().stream()
        .flatMap(file -> file.declarations(Element.class).stream())
        .filter(Signals::isSensor)
        .toList();
  }

  public String name() {
    return element.getName();
  }

  public String driver() {
    return given.text("driver").orElseThrow();
  }

  /** Where it is: in the cell, or on the tool. */
  public Pose place() {
    return given.pose("at");
  }

  public boolean ridesOnTool() {
    return given.texts("frame").contains("tool");
  }

  /**
   * The sensor itself.
   *
   * @param source in place of the one that it declares
   * @throws InputException if its plug-in is not installed
   */
  public SensorSetup real(@Nullable String source) {
    SensorType type = type(driver());
    String text = source == null ? given.text("source").orElse("") : source;
    return new SensorSetup(
        name(),
        type,
        text,
        source == null ? folder() : Path.of("").toAbsolutePath(),
        settings(type));
  }

  /** The recording that stands in for it, if it names one. It shares the settings that fit. */
  public Optional<SensorSetup> simulated() {
    return given
        .text("simulated")
        .map(
            file ->
                new SensorSetup(
                    name(),
                    type(SensorType.RECORDED),
                    file,
                    folder(),
                    settings(type(SensorType.RECORDED))));
  }

  /** What a check may read: its recording, or itself if it is one. */
  public Optional<SensorSetup> checkable() {
    try {
      return simulated()
          .or(
              () ->
                  SensorType.find(driver())
                      .map(type -> real(null))
                      .filter(DeclaredSensor::isCheckable));
    } catch (PluginException reportedByTheCheck) {
      return Optional.empty();
    }
  }

  private static boolean isCheckable(SensorSetup setup) {
    return SensorTraits.of(setup).isCheckable();
  }

  private SensorType type(String id) {
    return SensorType.find(id)
        .orElseThrow(
            () ->
                given.error(
                    "driver",
                    "unknown-sensor",
                    "The sensor driver '"
                        + id
                        + "' is not installed. "
                        + PluginType.advice(SensorType.installed(), id)));
  }

  private Path folder() {
    return SourceFile.locate(element).file().toAbsolutePath().getParent();
  }

  private Map<String, String> settings(SensorType type) {
    Map<String, String> settings = new HashMap<>();
    List<Option> options = type.options();
    for (Given.Entry entry : given.rest()) {
      String label = entry.binding().argument().getLabel();
      Value value = entry.value();
      if (options.stream().anyMatch(o -> o.name().equals(label) && o.misfit(value).isEmpty())) {
        settings.put(label, Option.stored(value));
      }
    }
    return settings;
  }
}
