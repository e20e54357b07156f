package dev.armature.motion;

import dev.armature.base.DiagnosticCode;

/**
 * An error or a warning about a motion.
 *
 * @param code stable, and listed in {@code docs/motion.md}
 * @param message the value, the limit and the remedy
 */
public record MotionDiagnostic(DiagnosticCode code, String message) {}
