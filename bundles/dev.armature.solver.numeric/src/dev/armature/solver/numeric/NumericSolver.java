package dev.armature.solver.numeric;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.ik.Solver;
import dev.armature.kinematics.ik.Target;
import dev.armature.kinematics.search.JacobianRank;
import dev.armature.kinematics.search.JointSpace;
import dev.armature.kinematics.search.TaskSpace;
import java.util.Optional;

/** The solver {@code numeric}. It handles every chain and every kind of target. */
public final class NumericSolver implements Solver {
  @Override
  public Optional<Prepared> prepare(Chain chain, Target.Kind kind) {
    var space = new JointSpace(chain);
    var rank = new JacobianRank(chain, TaskSpace.of(kind.constraints()));
    return Optional.of(
        (query, candidates) -> new RandomRestartSearch(space, rank, query, candidates).run());
  }
}
