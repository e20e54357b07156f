package dev.armature.kinematics.search;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/** How many of a target's constraints a chain can meet: the rank of its Jacobian. Immutable. */
public final class JacobianRank {
  /** A smaller singular value, in radians and arm lengths for a radian, counts as zero. */
  private static final double SINGULAR = 1e-4;

  private static final int SAMPLES = 4;

  private final JointSpace space;
  private final TaskSpace task;
  private final int rank;
  private final boolean deficient;
  private final boolean redundant;

  public JacobianRank(Chain chain, TaskSpace task) {
    this.task = task;
    space = new JointSpace(chain).unbounded();
    var random = new SplittableRandom(0);
    double[] q = new double[chain.size()];
    int max = 0;
    for (int i = 0; i < SAMPLES && max < Math.min(q.length, task.dimension()); i++) {
      space.sample(random, q);
      max = Math.max(max, rankAt(q));
    }
    rank = max;
    deficient = rank < task.dimension();
    DMatrixRMaj jacobian = jacobian(q);
    int effective = 0;
    for (int i = 0; i < q.length; i++) {
      DMatrixRMaj column = CommonOps_DDRM.extractColumn(jacobian, i, null);
      effective += CommonOps_DDRM.elementMaxAbs(column) > SINGULAR ? 1 : 0;
    }
    redundant = effective > rank;
  }

  public TaskSpace task() {
    return task;
  }

  /** The rank away from singularities. */
  public int rank() {
    return rank;
  }

  /** Whether it has too few joints to meet every target near one that it meets. */
  public boolean isDeficient() {
    return deficient;
  }

  /**
   * Whether it has joints to spare, so that solutions come in continuous families. A joint that
   * only spins the tip in a way that the target leaves open does not count.
   */
  public boolean isRedundant() {
    return redundant;
  }

  /** Whether that fit makes a solution for this chain. */
  public boolean accepts(TargetFit fit) {
    return fit == TargetFit.EXACT || fit == TargetFit.LOOSE && deficient;
  }

  public boolean isSingular(JointVector q) {
    return rankAt(q.toArray()) < rank;
  }

  /** The smallest singular value that counts, in radians and arm lengths: zero at a singularity. */
  public double smallestSingularValue(JointVector q) {
    double[] values = singularValues(q.toArray());
    Arrays.sort(values);
    return rank == 0 ? 0 : values[values.length - rank];
  }

  private int rankAt(double[] q) {
    return (int) Arrays.stream(singularValues(q)).filter(value -> value > SINGULAR).count();
  }

  /** The singular values of the Jacobian, in radians and arm lengths. */
  private double[] singularValues(double[] q) {
    return q.length == 0 ? new double[0] : SingularOps_DDRM.singularValues(jacobian(q));
  }

  private DMatrixRMaj jacobian(double[] q) {
    var residual = new PoseResidual(space.chain(), Pose.IDENTITY, task, 1 / space.length(), 1);
    residual.evaluate(q);
    return residual.jacobian();
  }
}
