package dev.armature.kinematics.search;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.ik.Target;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;

/** How many of a target's constraints a chain can meet: the rank of its Jacobian. Immutable. */
public final class Mobility {
  /** A smaller singular value, in radians and arm lengths for a radian, counts as zero. */
  private static final double SINGULAR = 1e-4;

  private static final int PROBES = 4;

  private final JointSpace space;
  private final Target.Kind kind;
  private final int rank;
  private final boolean deficient;

  public Mobility(Chain chain, Target.Kind kind) {
    this.kind = kind;
    space = new JointSpace(chain).unbounded();
    var random = new SplittableRandom(0);
    double[] q = new double[chain.size()];
    int most = 0;
    for (int i = 0; i < PROBES && most < Math.min(q.length, kind.constraints()); i++) {
      space.sample(random, q);
      most = Math.max(most, rankAt(q));
    }
    rank = most;
    deficient = rank < kind.constraints();
  }

  /** The rank away from singularities. */
  public int rank() {
    return rank;
  }

  /** Whether it has too few joints to meet every target near one that it meets. */
  public boolean isDeficient() {
    return deficient;
  }

  /** Whether it has joints to spare, so that solutions come in continuous families. */
  public boolean isRedundant() {
    return rank < space.size();
  }

  /** Whether that fit makes a solution for this chain. */
  public boolean accepts(Fit fit) {
    return fit == Fit.EXACT || fit == Fit.LOOSE && deficient;
  }

  public boolean isSingular(JointVector q) {
    return rankAt(q.toArray()) < rank;
  }

  private int rankAt(double[] q) {
    return (int) Arrays.stream(singularValues(q)).filter(value -> value > SINGULAR).count();
  }

  /** The singular values of the Jacobian, in radians and arm lengths. */
  public double[] singularValues(double[] q) {
    if (q.length == 0) {
      return new double[0];
    }
    var residual =
        new Residual(space, new Target(space.chain().tip(), kind), 1 / space.length(), 1);
    residual.evaluate(q);
    DMatrixRMaj jacobian = residual.jacobian();
    return SingularOps_DDRM.singularValues(jacobian);
  }
}
