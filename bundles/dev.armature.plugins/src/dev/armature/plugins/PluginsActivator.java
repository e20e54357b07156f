package dev.armature.plugins;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Loads the user's plug-ins before the workbench or a command begins. */
public final class PluginsActivator implements BundleActivator {
  private static volatile @Nullable PluginHost host;

  static Optional<PluginHost> host() {
    return Optional.ofNullable(host);
  }

  @Override
  public void start(BundleContext context) {
    String folder = context.getProperty("armature.plugins");
    if (folder != null) {
      host = PluginHost.start(context, Path.of(folder));
    }
  }

  @Override
  public void stop(BundleContext context) {
    host = null;
  }
}
