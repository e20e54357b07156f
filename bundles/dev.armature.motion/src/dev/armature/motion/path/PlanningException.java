package dev.armature.motion.path;

import dev.armature.base.DiagnosticCode;
import dev.armature.motion.MotionDiagnostic;

/** Abandons the planning of one motion. The generator hands the diagnostic to its caller. */
public final class PlanningException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final DiagnosticCode code;

  public PlanningException(DiagnosticCode code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  public static PlanningException badValue(String message) {
    return new PlanningException(DiagnosticCode.BAD_MOTION_VALUE, message);
  }

  public MotionDiagnostic diagnostic() {
    return new MotionDiagnostic(code, getMessage());
  }
}
