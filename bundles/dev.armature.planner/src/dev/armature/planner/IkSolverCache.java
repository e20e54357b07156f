package dev.armature.planner;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.PluginException;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.IkResult;
import dev.armature.kinematics.ik.InverseKinematics;
import dev.armature.kinematics.ik.Target;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Solves inverse kinematics, and keeps what the solvers have prepared for each chain. It is for one
 * thread.
 */
final class IkSolverCache {
  private record SolverKey(Chain chain, @Nullable String solver) {}

  private final Map<SolverKey, InverseKinematics> prepared = new HashMap<>();

  /**
   * The nearest solution or all of them, or why there is none.
   *
   * @throws MotionException if a solver's plug-in fails
   */
  IkResult solve(Chain chain, Target target, JointVector near, IkOptions options, boolean all) {
    IkQuery query = options.query(target, near);
    String solver = options.solver();
    try {
      return prepared
          .computeIfAbsent(
              new SolverKey(chain, solver),
              key ->
                  solver == null
                      ? InverseKinematics.of(chain)
                      : InverseKinematics.of(chain, solver))
          .solve(all ? query.all() : query);
    } catch (PluginException e) {
      throw new MotionException(DiagnosticCode.PLUGIN_FAILED, e.getMessage());
    }
  }
}
