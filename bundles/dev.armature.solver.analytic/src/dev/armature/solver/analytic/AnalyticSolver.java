package dev.armature.solver.analytic;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.ik.Solver;
import dev.armature.kinematics.ik.Target;
import java.util.Optional;

/** The solver {@code analytic}. It declines a chain for which it finds no closed form. */
public final class AnalyticSolver implements Solver {
  @Override
  public Optional<Prepared> prepare(Chain chain, Target.Kind kind) {
    return SubproblemDecomposer.plan(chain, kind).map(plan -> prepared(plan, chain, kind));
  }

  private static Prepared prepared(SolutionPlan plan, Chain chain, Target.Kind kind) {
    SixAxisClosedForm unrolled = kind == Target.Kind.POSE ? SixAxisClosedForm.of(chain) : null;
    return (query, candidates) -> {
      if (unrolled == null || !unrolled.solve(query.target().pose(), candidates)) {
        new BranchEnumerator(plan, query, candidates).run();
      }
    };
  }
}
