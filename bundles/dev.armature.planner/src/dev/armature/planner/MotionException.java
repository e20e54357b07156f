package dev.armature.planner;

import dev.armature.base.DiagnosticCode;

/** A motion cannot be planned as it was asked for. The message gives the reason and a remedy. */
public final class MotionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final DiagnosticCode code;

  MotionException(DiagnosticCode code, String message) {
    super(message);
    this.code = code;
  }

  public DiagnosticCode code() {
    return code;
  }
}
