package dev.armature.ui.plugins;

import dev.armature.plugins.PluginHost;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Help > Plug-ins. */
public final class OpenPluginsHandler extends AbstractHandler {
  @Override
  public boolean isEnabled() {
    return PluginHost.current().isPresent();
  }

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    PluginHost.current()
        .ifPresent(host -> PluginsDialog.show(HandlerUtil.getActiveShell(event), host));
    return null;
  }
}
