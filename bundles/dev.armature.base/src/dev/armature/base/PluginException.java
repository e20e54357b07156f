package dev.armature.base;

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
}
