package dev.armature.base;

import org.jspecify.annotations.Nullable;

/**
 * A plug-in failed to load, threw or hung. The message names it. An {@link Extension} makes these.
 */
public final class PluginException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  PluginException(Extension<?> plugin, String what, @Nullable Throwable cause) {
    super(
        "The plug-in '"
            + plugin.id()
            + "' ("
            + plugin.provider()
            + ") "
            + what
            + ". Use another, or report this to its author.",
        cause);
  }
}
