package dev.armature.kinematics.ik;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Vector3;
import java.util.Optional;

/** Solvers as a third party might write them. */
public final class ThirdPartySolvers {
  private ThirdPartySolvers() {}

  /** Solves {@code Samples.planar}, among wrong answers, repeats and whole turns. */
  public static final class Careless implements Solver {
    @Override
    public Optional<Prepared> prepare(Chain chain, Target.Kind kind) {
      return chain.size() == 2 ? Optional.of(Careless::solve) : Optional.empty();
    }

    private static void solve(IkQuery query, Candidates candidates) {
      Vector3 p = query.target().pose().position();
      double bend = Math.acos((p.x() * p.x() + p.y() * p.y() - 0.25) / 0.24);
      candidates.offer(query.near().toArray());
      candidates.offer(Double.NaN, Double.POSITIVE_INFINITY);
      for (double elbow : new double[] {bend, -bend, bend + 4 * Math.PI}) {
        double lag = Math.atan2(0.3 * Math.sin(elbow), 0.4 + 0.3 * Math.cos(elbow));
        candidates.offer(Math.atan2(p.y(), p.x()) - lag - 2 * Math.PI, elbow);
      }
    }
  }

  /** Takes every arm and finds nothing. */
  public static final class Idle implements Solver {
    @Override
    public Optional<Prepared> prepare(Chain chain, Target.Kind kind) {
      return Optional.of((query, candidates) -> {});
    }
  }

  /** Offers too few values. */
  public static final class Throwing implements Solver {
    @Override
    public Optional<Prepared> prepare(Chain chain, Target.Kind kind) {
      return Optional.of((query, candidates) -> candidates.offer(0));
    }
  }
}
