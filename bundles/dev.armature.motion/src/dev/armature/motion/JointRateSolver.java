package dev.armature.motion;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.Target;
import dev.armature.kinematics.math.ArrayMath;
import dev.armature.kinematics.search.TaskJacobian;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Resolves a tool path's twist into joint rates through the Jacobian: the least rates that give it,
 * by q′ = Jᵀ(JJᵀ + λ²I)⁻¹·twist. The parameter runs from 0 to the path's span.
 *
 * <p>Unlike the solvers' inverse, it damps each row by its own size and uses one factorization for
 * several right-hand sides.
 */
final class JointRateSolver {
  /** A λ² that only keeps the matrix invertible. */
  static final double UNDAMPED = 1e-13;

  /** The step in joint space over which q″ is taken as a central difference of q′. */
  private static final double PROBE = 1e-5;

  private final Chain chain;
  private final CartesianPath tool;
  private final double damping;
  private final double armLength;
  private final double span;
  private final double[] pose = new double[Pose.ARRAY_LENGTH];
  private final DMatrixRMaj jacobian;
  private final DMatrixRMaj gram = new DMatrixRMaj(6, 6);
  private final DMatrixRMaj twist = new DMatrixRMaj(6, 1);
  private final DMatrixRMaj solved = new DMatrixRMaj(6, 1);
  private final LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(6);

  JointRateSolver(Chain chain, CartesianPath tool, double damping) {
    this.chain = chain;
    this.tool = tool;
    this.damping = damping;
    armLength = chain.length();
    span = tool.span(armLength);
    jacobian = new DMatrixRMaj(6, chain.size());
  }

  double span() {
    return span;
  }

  /** The Jacobian of the last call, with lengths in arm lengths and only the rows that count. */
  DMatrixRMaj jacobian() {
    return jacobian;
  }

  /** The fastest joint's rate against the tool's: about 1 to 5, and unbounded at a singularity. */
  double gain(double[] rates) {
    double gain = 0;
    for (int j = 0; j < rates.length; j++) {
      boolean slides = chain.joints().get(j).kind() == JointKind.PRISMATIC;
      gain = Math.max(gain, Math.abs(rates[j]) / (slides ? armLength : 1));
    }
    return gain;
  }

  CurvePoint node(double s, double[] q) {
    double[] first = rates(s, q);
    double step = PROBE / Math.max(1, gain(first));
    double[] ahead = rates(s + step, ArrayMath.advanced(q, first, step));
    double[] second =
        ArrayMath.advanced(ahead, rates(s - step, ArrayMath.advanced(q, first, -step)), -1);
    for (int j = 0; j < second.length; j++) {
      second[j] /= 2 * step;
    }
    weigh(q);
    return new CurvePoint(q, first, second);
  }

  /**
   * The joint rates at q. When damped, the solve is repeated on what it misses, so that damping
   * fades with the sixth power of the distance from a singularity rather than the second.
   */
  double[] rates(double s, double[] q) {
    weigh(q);
    CommonOps_DDRM.multOuter(jacobian, gram);
    for (int row = 0; row < 6; row++) {
      gram.add(row, row, damping * Math.max(1, gram.get(row, row) / 10));
    }
    var rates = new DMatrixRMaj(q.length, 1);
    if (q.length == 0 || !cholesky.setA(gram)) {
      return rates.data;
    }
    Vector3 linear = tool.velocityAt(s / span).times(1 / (span * armLength));
    Vector3 angular = tool.turn().times(1 / span);
    twist.set(
        6, 1, true, linear.x(), linear.y(), linear.z(), angular.x(), angular.y(), angular.z());
    var part = new DMatrixRMaj(q.length, 1);
    for (int pass = damping == UNDAMPED ? 1 : 3; pass > 0; pass--) {
      cholesky.solve(twist, solved);
      CommonOps_DDRM.multTransA(jacobian, solved, part);
      CommonOps_DDRM.addEquals(rates, part);
      CommonOps_DDRM.multAdd(-1, jacobian, part, twist);
    }
    return rates.data;
  }

  private void weigh(double[] q) {
    chain.jacobian(q, pose, jacobian);
    int n = q.length;
    double[] data = jacobian.data;
    for (int i = 0; i < 3 * n; i++) {
      data[i] /= armLength;
      if (tool.kind() == Target.Kind.POSITION) {
        data[3 * n + i] = 0;
      }
    }
    if (tool.kind() == Target.Kind.APPROACH) {
      TaskJacobian.ignoreSpin(jacobian, pose);
    }
  }
}
