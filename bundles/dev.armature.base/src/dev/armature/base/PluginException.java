package dev.armature.base;

import java.time.Duration;

/** A plug-in failed to load or threw. The message names it. */
public final class PluginException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public PluginException(String id, String provider, Throwable cause) {
    super(
        "The plug-in '"
            + id
            + "' ("
            + provider
            + ") failed: "
            + cause
            + ". Use another, or report this to its author.",
        cause);
  }

  private PluginException(String message) {
    super(message);
  }

  /** A call of the plug-in's code has not returned. */
  public static PluginException hung(String id, String provider, Duration patience) {
    return new PluginException(
        "The plug-in '"
            + id
            + "' ("
            + provider
            + ") has not answered for "
            + Show.time(patience.toMillis() / 1000.0)
            + ". Use another, or report this to its author.");
  }
}
