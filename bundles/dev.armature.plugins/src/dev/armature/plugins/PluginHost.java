package dev.armature.plugins;

import dev.armature.base.DiagnosticCode;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Loads the user's plug-ins into the running framework. It works on copies, and unloads nothing
 * once it has started, so no change to the folder can take a driver from a moving arm.
 */
public final class PluginHost {
  private static final String PREFIX = "armature-plugin:";

  private final BundleContext context;
  private final PluginFolder folder;
  private final PluginResolver resolver;
  private volatile List<UserPlugin> plugins = List.of();
  private List<String> lastLocations = List.of();

  private PluginHost(BundleContext context, Path folder) {
    this.context = context;
    this.folder = new PluginFolder(folder);
    resolver = new PluginResolver(context);
  }

  /**
   * The running product's host. There is none unless the system property armature.plugins names a
   * folder.
   */
  public static Optional<PluginHost> current() {
    return PluginsActivator.host();
  }

  /** Loads a folder, and drops what the framework remembers of plug-ins that have left it. */
  static PluginHost start(BundleContext context, Path folder) {
    var host = new PluginHost(context, folder);
    host.lastLocations = host.locations();
    List<UserPlugin> checked = host.check();
    host.outdated(checked).forEach(PluginHost::uninstall);
    host.load(checked);
    return host;
  }

  public Path folder() {
    return folder.path();
  }

  public PluginInstaller installer() {
    return new PluginInstaller(folder, resolver);
  }

  /** The folder's jars, as they were at the last refresh. */
  public List<UserPlugin> plugins() {
    return plugins;
  }

  /** Loads what is new in the folder, and returns whether anything has changed there. */
  public synchronized boolean refresh() {
    List<String> now = locations();
    if (now.equals(lastLocations)) {
      return false;
    }
    lastLocations = now;
    load(check());
    return true;
  }

  /** Whether a plug-in that has been removed or replaced is still loaded. */
  public boolean needsRestart() {
    return !outdated(plugins).isEmpty();
  }

  private List<String> locations() {
    return folder.jars().stream().map(PluginHost::location).toList();
  }

  /** Those that are loaded come first, and then the oldest, so a new jar displaces nothing. */
  private List<UserPlugin> check() {
    return resolver
        .check(
            folder.jars().stream()
                .sorted(
                    Comparator.comparing((Path jar) -> context.getBundle(location(jar)) == null)
                        .thenComparingLong(jar -> jar.toFile().lastModified()))
                .toList())
        .stream()
        .sorted(Comparator.comparing(UserPlugin::file))
        .toList();
  }

  private List<Bundle> outdated(List<UserPlugin> checked) {
    Set<String> wanted =
        checked.stream()
            .filter(plugin -> plugin.problem().isEmpty())
            .map(plugin -> location(plugin.file()))
            .collect(Collectors.toSet());
    return Stream.of(context.getBundles())
        .filter(bundle -> isUserBundle(bundle) && !wanted.contains(bundle.getLocation()))
        .toList();
  }

  private void load(List<UserPlugin> checked) {
    // What is outdated may hold the name, an id or a package of what is new.
    boolean afterRestart = !outdated(checked).isEmpty();
    List<UserPlugin> result = new ArrayList<>(checked);
    Map<Integer, Bundle> bundles = new LinkedHashMap<>();
    for (int i = 0; i < result.size(); i++) {
      UserPlugin plugin = result.get(i);
      try {
        if (plugin.problem().isEmpty()) {
          bundles.put(i, bundleOf(plugin.file(), afterRestart));
        }
      } catch (PluginLoadException problem) {
        result.set(i, plugin.withProblem(problem));
      }
    }
    if (!bundles.isEmpty()) {
      context
          .getBundle(Constants.SYSTEM_BUNDLE_ID)
          .adapt(FrameworkWiring.class)
          .resolveBundles(bundles.values());
    }
    bundles.forEach(
        (i, bundle) -> {
          try {
            startLazily(bundle);
          } catch (BundleException | RuntimeException e) {
            uninstall(bundle);
            result.set(i, result.get(i).withProblem(loadFailure(e)));
          }
        });
    plugins = List.copyOf(result);
  }

  private Bundle bundleOf(Path jar, boolean afterRestart) throws PluginLoadException {
    Bundle loaded = context.getBundle(location(jar));
    if (loaded != null) {
      return loaded;
    }
    if (afterRestart) {
      throw new PluginLoadException(
          DiagnosticCode.PLUGIN_WAITING, "will be loaded when Armature starts again.");
    }
    try (InputStream in = Files.newInputStream(jar)) {
      return context.installBundle(location(jar), in);
    } catch (BundleException | IOException | RuntimeException e) {
      throw loadFailure(e);
    }
  }

  /** None of its code runs before its first use, which is guarded. */
  private static void startLazily(Bundle bundle) throws BundleException {
    String policy = bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATIONPOLICY);
    // Starting one that has not resolved fails, with the resolver's reason.
    if (bundle.getState() == Bundle.INSTALLED
        || policy != null && policy.startsWith(Constants.ACTIVATION_LAZY)) {
      bundle.start(Bundle.START_TRANSIENT | Bundle.START_ACTIVATION_POLICY);
    }
  }

  private static PluginLoadException loadFailure(Exception e) {
    return new PluginLoadException(
        DiagnosticCode.PLUGIN_UNRESOLVED,
        "cannot be loaded. Tell its author: "
            + String.valueOf(e.getMessage()).strip().replaceAll("\\s+", " "));
  }

  private static void uninstall(Bundle bundle) {
    try {
      bundle.uninstall();
    } catch (BundleException e) {
      System.getLogger(PluginHost.class.getName())
          .log(System.Logger.Level.WARNING, "Cannot unload " + bundle.getSymbolicName(), e);
    }
  }

  static boolean isUserBundle(Bundle bundle) {
    return bundle.getLocation().startsWith(PREFIX);
  }

  /** It changes with the file. */
  private static String location(Path jar) {
    File file = jar.toFile();
    return PREFIX + file + " " + file.length() + " " + file.lastModified();
  }
}
