package dev.armature.interpreter.check;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.PluginException;
import dev.armature.interpreter.device.DeclaredSensor;
import dev.armature.interpreter.device.SettingTypes;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Member;
import dev.armature.lang.ast.Name;
import dev.armature.lang.ast.Symbol;
import dev.armature.lang.eval.EvaluatedArguments;
import dev.armature.lang.source.SourceFile;
import dev.armature.runtime.plugin.SettingDeclaration;
import dev.armature.runtime.sensing.SensorCapabilities;
import dev.armature.runtime.sensing.SensorSetup;
import dev.armature.runtime.sensing.SensorType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Checks sensors, and what the program reads of them, against what their plug-ins say. */
public final class SensorCheck {
  private SensorCheck() {}

  /**
   * Every sensor of a program. Where a recording stands in, the task can be simulated whatever is
   * wrong with the sensor itself, so that is a warning, or a note if it is only not installed.
   */
  static List<Diagnostic> in(ProgramAnalysis analysis) {
    List<Diagnostic> found = new ArrayList<>();
    for (Element element : DeclaredSensor.sensorsOf(analysis)) {
      DeclaredSensor sensor = DeclaredSensor.of(analysis, element);
      boolean hasRecording = sensor.arguments().has("simulated");
      try {
        sensor
            .simulated()
            .ifPresent(recording -> found.addAll(source(analysis, sensor, recording, "simulated")));
        List<Diagnostic> own = of(analysis, sensor, sensor.real(null));
        own.forEach(
            d ->
                found.add(
                    hasRecording && d.code() == DiagnosticCode.BAD_SENSOR
                        ? d.withSeverity(Diagnostic.Severity.WARNING)
                        : d));
      } catch (InputException notInstalled) {
        Diagnostic d = notInstalled.diagnostic();
        found.add(
            hasRecording
                ? d.withSeverity(Diagnostic.Severity.INFO)
                : d.withSeverity(Diagnostic.Severity.WARNING));
      } catch (PluginException e) {
        found.add(
            Diagnostic.of(
                    DiagnosticCode.PLUGIN_FAILED,
                    e.getMessage(),
                    SourceFile.locate(sensor.element()))
                .withSeverity(Diagnostic.Severity.WARNING));
      }
    }
    return found;
  }

  /** One that is about to be opened, from its own source or another. */
  public static List<Diagnostic> of(
      ProgramAnalysis analysis, DeclaredSensor sensor, SensorSetup setup) {
    List<Diagnostic> found = new ArrayList<>();
    List<SettingDeclaration> settings = setup.type().settings();
    if (sensor.arguments().has("simulated")) {
      var ofRecording =
          SensorType.find(SensorType.RECORDED).stream().flatMap(t -> t.settings().stream());
      settings = Stream.concat(settings.stream(), ofRecording).toList();
    }
    for (EvaluatedArguments.EvaluatedArgument entry : sensor.arguments().rest()) {
      var argument = entry.binding().argument();
      SettingCheck.of(
              sensor.driver(),
              settings,
              argument.getLabel(),
              SettingTypes.stored(entry.value()),
              Optional.of(entry.value()),
              SourceFile.locate(argument))
          .ifPresent(found::add);
    }
    found.addAll(source(analysis, sensor, setup, "source"));
    return found;
  }

  private static List<Diagnostic> source(
      ProgramAnalysis analysis, DeclaredSensor sensor, SensorSetup setup, String label) {
    SensorCapabilities capabilities = SensorCapabilities.of(setup);
    EObject place =
        sensor.arguments().has(label) ? sensor.arguments().source(label) : sensor.element();
    List<Diagnostic> found = new ArrayList<>();
    capabilities
        .problems()
        .forEach(
            p -> found.add(Diagnostic.of(DiagnosticCode.BAD_SENSOR, p, SourceFile.locate(place))));
    if (!found.isEmpty()) {
      return found;
    }
    for (SourceFile file : analysis.files()) {
      for (EObject declaration : file.declarations(Symbol.class)) {
        for (Member member : EcoreUtil2.getAllContentsOfType(declaration, Member.class)) {
          if (member.getOwner() instanceof Name name && name.getTarget() == sensor.element()) {
            capabilities
                .lacks(sensor.name(), member.getMember())
                .ifPresent(
                    why ->
                        found.add(
                            Diagnostic.of(
                                DiagnosticCode.UNKNOWN_NAME, why, SourceFile.locate(member))));
          }
        }
      }
    }
    return found;
  }
}
