package dev.armature.runtime.check;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.PluginException;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Member;
import dev.armature.lang.ast.Name;
import dev.armature.lang.ast.Symbol;
import dev.armature.lang.eval.Given;
import dev.armature.lang.source.SourceFile;
import dev.armature.runtime.plugin.Option;
import dev.armature.runtime.sensing.DeclaredSensor;
import dev.armature.runtime.sensing.SensorSetup;
import dev.armature.runtime.sensing.SensorTraits;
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
  static List<Diagnostic> in(Analysis analysis) {
    List<Diagnostic> found = new ArrayList<>();
    for (Element element : DeclaredSensor.sensorsOf(analysis)) {
      DeclaredSensor sensor = DeclaredSensor.of(analysis, element);
      boolean standIn = sensor.given().has("simulated");
      try {
        sensor
            .simulated()
            .ifPresent(recording -> found.addAll(source(analysis, sensor, recording, "simulated")));
        List<Diagnostic> own = of(analysis, sensor, sensor.real(null));
        own.forEach(
            d ->
                found.add(
                    standIn && d.code().equals("bad-sensor")
                        ? Diagnostic.warning(d.code(), d.message(), d.location())
                        : d));
      } catch (InputException notInstalled) {
        Diagnostic d = notInstalled.diagnostic();
        found.add(
            standIn
                ? Diagnostic.info(d.code(), d.message(), d.location())
                : Diagnostic.warning(d.code(), d.message(), d.location()));
      } catch (PluginException e) {
        found.add(
            Diagnostic.warning(
                "plugin-failed", e.getMessage(), SourceFile.locate(sensor.element())));
      }
    }
    return found;
  }

  /** One that is about to be opened, from its own source or another. */
  public static List<Diagnostic> of(Analysis analysis, DeclaredSensor sensor, SensorSetup setup) {
    List<Diagnostic> found = new ArrayList<>();
    List<Option> options = setup.type().options();
    if (sensor.given().has("simulated")) {
      var ofRecording =
          SensorType.find(SensorType.RECORDED).stream().flatMap(t -> t.options().stream());
      options = Stream.concat(options.stream(), ofRecording).toList();
    }
    for (Given.Entry entry : sensor.given().rest()) {
      var argument = entry.binding().argument();
      SettingCheck.of(
              sensor.driver(),
              options,
              argument.getLabel(),
              Option.stored(entry.value()),
              Optional.of(entry.value()),
              SourceFile.locate(argument))
          .ifPresent(found::add);
    }
    found.addAll(source(analysis, sensor, setup, "source"));
    return found;
  }

  private static List<Diagnostic> source(
      Analysis analysis, DeclaredSensor sensor, SensorSetup setup, String label) {
    SensorTraits traits = SensorTraits.of(setup);
    EObject place = sensor.given().has(label) ? sensor.given().source(label) : sensor.element();
    List<Diagnostic> found = new ArrayList<>();
    traits
        .problems()
        .forEach(p -> found.add(Diagnostic.error("bad-sensor", p, SourceFile.locate(place))));
    if (!found.isEmpty()) {
      return found;
    }
    for (SourceFile file : analysis.files()) {
      for (EObject declaration : file.declarations(Symbol.class)) {
        for (Member member : EcoreUtil2.getAllContentsOfType(declaration, Member.class)) {
          if (member.getOwner() instanceof Name name && name.getTarget() == sensor.element()) {
            traits
                .lacks(sensor.name(), member.getMember())
                .ifPresent(
                    why ->
                        found.add(
                            Diagnostic.error("unknown-name", why, SourceFile.locate(member))));
          }
        }
      }
    }
    return found;
  }
}
