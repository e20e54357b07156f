package dev.armature.motion;

import dev.armature.base.DiagnosticCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The motions that a call to the trajectory generator finished, and its failure if there was one.
 *
 * @param motions in order; they come before the failure, if there is one
 * @param assumedLimits whether the motion that was just added needed {@link AssumedLimits}
 * @param <T> the type of the caller's tags
 */
public record PlanningResult<T>(
    List<PlannedMotion<T>> motions, @Nullable PlanningFailure<T> failure, boolean assumedLimits) {
  public PlanningResult {
    motions = List.copyOf(motions);
  }

  /**
   * Why the motion with this tag cannot be carried out.
   *
   * @param <T> the type of the caller's tags
   */
  public record PlanningFailure<T>(T tag, DiagnosticCode code, String message) {}
}
