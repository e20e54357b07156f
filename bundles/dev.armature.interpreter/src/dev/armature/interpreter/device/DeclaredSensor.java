package dev.armature.interpreter.device;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.PluginException;
import dev.armature.kinematics.Pose;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.eval.EvaluatedArguments;
import dev.armature.lang.eval.SignalDeclarations;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.runtime.plugin.PluginType;
import dev.armature.runtime.plugin.SettingDeclaration;
import dev.armature.runtime.sensing.SensorCapabilities;
import dev.armature.runtime.sensing.SensorSetup;
import dev.armature.runtime.sensing.SensorType;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@code sensor} of a program, with its arguments evaluated. */
public record DeclaredSensor(Element element, EvaluatedArguments arguments) {
  public static DeclaredSensor of(ProgramAnalysis analysis, Element element) {
    return new DeclaredSensor(element, analysis.declarations().argumentsOf(element));
  }

  /** Those of a program and its imports. */
  public static List<Element> sensorsOf(ProgramAnalysis analysis) {
    return analysis.files().stream()
        .flatMap(file -> file.declarations(Element.class).stream())
        .filter(SignalDeclarations::isSensor)
        .toList();
  }

  public String name() {
    return element.getName();
  }

  public String driver() {
    return arguments.text("driver").orElseThrow();
  }

  /** Where it is: in the cell, or on the tool. */
  public Pose place() {
    return arguments.pose("at");
  }

  public boolean ridesOnTool() {
    return arguments.texts("frame").contains("tool");
  }

  /**
   * The sensor itself.
   *
   * @param source in place of the one that it declares
   * @throws InputException if its plug-in is not installed
   */
  public SensorSetup real(@Nullable String source) {
    SensorType type = type(driver());
    String text = source == null ? arguments.text("source").orElse("") : source;
    return new SensorSetup(
        name(),
        type,
        text,
        source == null ? folder() : Path.of("").toAbsolutePath(),
        settings(type));
  }

  /** The recording that stands in for it, if it names one. It shares the settings that fit. */
  public Optional<SensorSetup> simulated() {
    return arguments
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
    return SensorCapabilities.of(setup).isCheckable();
  }

  private SensorType type(String id) {
    return SensorType.find(id)
        .orElseThrow(
            () ->
                arguments.error(
                    "driver",
                    DiagnosticCode.UNKNOWN_SENSOR,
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
    List<SettingDeclaration> options = type.settings();
    for (EvaluatedArguments.EvaluatedArgument entry : arguments.rest()) {
      String label = entry.binding().argument().getLabel();
      Value value = entry.value();
      if (options.stream()
          .anyMatch(o -> o.name().equals(label) && SettingTypes.problemWith(o, value).isEmpty())) {
        settings.put(label, SettingTypes.stored(value));
      }
    }
    return settings;
  }
}
