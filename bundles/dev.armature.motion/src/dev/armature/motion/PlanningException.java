package dev.armature.motion;

import dev.armature.base.DiagnosticCode;

/** Abandons the planning of one motion. The planner hands the finding to its caller. */
final class PlanningException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final DiagnosticCode code;

  PlanningException(DiagnosticCode code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  MotionDiagnostic diagnostic() {
    return new MotionDiagnostic(code, getMessage());
  }
}
