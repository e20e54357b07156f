package dev.armature.plugins;

import dev.armature.base.DiagnosticCode;

/** Why a jar cannot be loaded. The message goes on from "The plug-in NAME". */
final class PluginLoadException extends Exception {

  private static final long serialVersionUID = 1L;

  private final DiagnosticCode code;

  PluginLoadException(DiagnosticCode code, String message) {
    super(message);
    this.code = code;
  }

  DiagnosticCode code() {
    return code;
  }
}
