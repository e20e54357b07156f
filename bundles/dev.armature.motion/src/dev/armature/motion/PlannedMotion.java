package dev.armature.motion;

import java.util.List;

/**
 * All that the arm does for one motion. It starts where the one before ended; between blended
 * motions that is the middle of the blend, which need not fall on a control period.
 *
 * @param <T> the type of the caller's tags
 */
public record PlannedMotion<T>(T tag, Trajectory trajectory, List<MotionDiagnostic> warnings) {
  public PlannedMotion {
    warnings = List.copyOf(warnings);
  }
}
