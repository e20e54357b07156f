package dev.armature.kinematics.ik;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to an {@link IkQuery}.
 *
 * @param solver the id of the solver that was used
 * @param solutions in range and nearest first; at most one unless all were asked for
 * @param failure why there is no solution; null if there is one
 */
public record IkResult(String solver, List<Solution> solutions, @Nullable Failure failure) {
  public IkResult {
    solutions = List.copyOf(solutions);
  }
}
