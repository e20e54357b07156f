package dev.armature.kit;

import dev.armature.base.Diagnostic;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.model.robot.Named;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.ContributorFactorySimple;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.RegistryFactory;
import org.eclipse.core.runtime.spi.RegistryStrategy;

/** Starts as much of Armature as a check needs, also on a plain class path without OSGi. */
final class StandalonePlatform {
  private static final Object KEY = new Object();

  private StandalonePlatform() {}

  /** Unless a platform is running, registers each plugin.xml on the class path that extends us. */
  static synchronized void start() {
    if (RegistryFactory.getRegistry() != null) {
      return;
    }
    var registry = RegistryFactory.createRegistry(new RegistryStrategy(null, null), KEY, KEY);
    try {
      add(registry, "dev.armature.kinematics", points("solvers"));
      add(registry, "dev.armature.runtime", points("drivers", "sensors"));
      ClassLoader loader = Thread.currentThread().getContextClassLoader();
      for (URL url : Collections.list(loader.getResources("plugin.xml"))) {
        try (InputStream in = url.openStream()) {
          byte[] xml = in.readAllBytes();
          if (new String(xml, StandardCharsets.UTF_8).contains("dev.armature.")) {
            add(registry, url.toString(), xml);
          }
        }
      }
      RegistryFactory.setDefaultRegistryProvider(() -> registry);
    } catch (IOException | CoreException e) {
      throw new AssertionError("Cannot read the plug-ins on the class path: " + e, e);
    }
  }

  private static byte[] points(String... ids) {
    var xml = new StringBuilder("<plugin>");
    for (String id : ids) {
      xml.append("<extension-point id='%s' name='%s'/>".formatted(id, id));
    }
    return xml.append("</plugin>").toString().getBytes(StandardCharsets.UTF_8);
  }

  private static void add(IExtensionRegistry registry, String name, byte[] xml) {
    var contributor = ContributorFactorySimple.createContributor(name);
    Check.require(
        registry.addContribution(
            new ByteArrayInputStream(xml), contributor, false, name, null, KEY),
        name + " is not well-formed XML.");
  }

  /** The one thing of a type that a program declares. Its imports begin in the working folder. */
  static <T extends Named> T singleDeclaration(Class<T> type, String program) {
    start();
    Path file = Path.of("conformance.arm").toAbsolutePath();
    ProgramAnalysis analysis =
        ProgramAnalysis.of(file, path -> Optional.of(program).filter(text -> path.equals(file)));
    for (Diagnostic diagnostic : analysis.diagnostics()) {
      Check.require(
          !diagnostic.isError(),
          "Line " + diagnostic.location().line() + " of the program: " + diagnostic.message());
    }

    List<T> declared = analysis.declared(type);
    Check.require(
        declared.size() == 1,
        "The program must declare one " + type.getSimpleName() + ", not " + declared.size() + ".");
    return declared.get(0);
  }
}
