package dev.armature.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.runtime.ContributorFactorySimple;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.RegistryFactory;
import org.eclipse.core.runtime.spi.RegistryStrategy;

/** The extension registry without OSGi, so that plug-ins are found as in the product. */
public final class StandaloneRegistry {
  private StandaloneRegistry() {}

  /** Registers every bundle's plugin.xml, unless that is done. */
  public static void start() {
    if (RegistryFactory.getRegistry() != null) {
      return;
    }
    var key = new Object();
    var registry = RegistryFactory.createRegistry(new RegistryStrategy(null, null), key, key);
    try {
      for (String bundle : System.getProperty("armature.bundles").split(":")) {
        Path file = Path.of(bundle, bundle.endsWith(".tests") ? "fragment.xml" : "plugin.xml");
        if (Files.exists(file)) {
          String name = file.getParent().getFileName().toString();
          try (InputStream xml = Files.newInputStream(file)) {
            var contributor = ContributorFactorySimple.createContributor(name);
            registry.addContribution(xml, contributor, false, name, null, key);
          }
        }
      }
      RegistryFactory.setDefaultRegistryProvider(() -> registry);
    } catch (IOException | CoreException e) {
      throw new IllegalStateException("could not register the plug-ins", e);
    }
  }
}
