package dev.armature.compatibility;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.adaptor.EclipseStarter;
import org.osgi.framework.Bundle;

/**
 * Starts the built product without its workbench, and runs JUnit inside it. Hundreds of commands
 * can then share one process.
 */
public final class ProductTestRunner {
  /** The tests see what these bundles see. */
  private static final Set<String> VISIBLE =
      Set.of(
          "org.eclipse.osgi",
          "dev.armature.base",
          "dev.armature.cli",
          "dev.armature.debug",
          "dev.armature.model",
          "com.google.guava");

  private ProductTestRunner() {}

  /** Takes the names of the test classes as one argument, and then their class path. */
  public static void main(String[] arguments) throws Exception {
    List<URL> path = new ArrayList<>();
    for (int i = 1; i < arguments.length; i++) {
      path.add(Path.of(arguments[i]).toUri().toURL());
    }
    var loader = new URLClassLoader(path.toArray(URL[]::new), new BundleClassLoader(start()));
    Thread.currentThread().setContextClassLoader(loader);
    List<String> command =
        new ArrayList<>(
            List.of(
                "execute",
                "--disable-banner",
                "--disable-ansi-colors",
                "--details=summary",
                "--fail-if-no-tests",
                "--include-engine=junit-jupiter",
                "--config=junit.jupiter.execution.timeout.default=5m"));
    // A scan of the class path would silently leave out a class that cannot be loaded.
    for (String name : arguments[0].split(" ")) {
      command.add("--select-class=" + ProductTestRunner.class.getPackageName() + "." + name);
    }
    loader
        .loadClass("org.junit.platform.console.ConsoleLauncher")
        .getMethod("main", String[].class)
        .invoke(null, (Object) command.toArray(String[]::new));
  }

  private static List<Bundle> start() throws Exception {
    Path home = Path.of(System.getProperty("armature.home"));
    Path state = Path.of(".equinox").toAbsolutePath();
    System.setProperty("armature.plugins", state.resolve("plugins").toString());
    Map<String, String> properties = new HashMap<>();
    properties.put("osgi.install.area", "file:" + home);
    properties.put("osgi.syspath", home.resolve("plugins").toString());
    properties.put("osgi.configuration.area", "file:" + state.resolve("configuration"));
    properties.put("osgi.instance.area", "file:" + state.resolve("workspace"));
    properties.put("osgi.user.area", "@none");
    properties.put("osgi.compatibility.bootdelegation.default", "true");
    properties.put(
        "osgi.bundles",
        Files.readAllLines(home.resolve("lib/ide.bundles")).stream()
            .filter(line -> !line.matches(".*(armature|debug)\\.ui[._].*"))
            .collect(Collectors.joining(",")));
    EclipseStarter.setInitialProperties(properties);
    return Stream.of(EclipseStarter.startup(new String[0], null).getBundles())
        .filter(bundle -> VISIBLE.contains(bundle.getSymbolicName()))
        .toList();
  }

  private static final class BundleClassLoader extends ClassLoader {
    private final List<Bundle> bundles;

    BundleClassLoader(List<Bundle> bundles) {
      super(getPlatformClassLoader());
      this.bundles = bundles;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      var missing = new ClassNotFoundException(name);
      // Equinox's own loader also has the tests, but without their libraries.
      if (!name.startsWith(ProductTestRunner.class.getPackageName())) {
        for (Bundle bundle : bundles) {
          try {
            return bundle.loadClass(name);
          } catch (ClassNotFoundException e) {
            missing.addSuppressed(e);
          }
        }
      }
      throw missing;
    }
  }
}
