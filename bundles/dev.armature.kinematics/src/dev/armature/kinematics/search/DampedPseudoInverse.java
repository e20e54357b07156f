package dev.armature.kinematics.search;

import java.util.Arrays;
import org.ejml.data.DMatrix6;
import org.ejml.data.DMatrix6x6;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.fixed.CommonOps_DDF6;
import org.jspecify.annotations.Nullable;

/**
 * Solves J·step = twist by damped least squares: step = Jᵀ(JJᵀ + λI)⁻¹·twist. The matrix to factor
 * is 6 × 6 however many joints there are, so EJML's fixed-size types serve, with no allocation.
 */
public final class DampedPseudoInverse {
  private final DMatrix6x6 m = new DMatrix6x6();
  private final DMatrix6 y = new DMatrix6();

  /**
   * Fills {@code step}.
   *
   * @param held the joints that may not move
   * @return false if the damping was too small for the rounding errors
   */
  boolean solve(
      DMatrixRMaj jacobian, boolean[] held, double damping, DMatrix6 twist, double[] step) {
    gram(jacobian, held, damping);
    if (!CommonOps_DDF6.cholL(m)) {
      return false;
    }
    substitute(twist);
    for (int i = 0; i < step.length; i++) {
      step[i] = held[i] ? 0 : dot(jacobian, i, y);
    }
    return true;
  }

  /**
   * Fills {@code step} with no joint held, and with more damping on rows so large that it would be
   * lost in rounding. The step is zero if the damping is too small even so.
   *
   * @param passes how often to solve, each time for what is still missing of the twist
   */
  public void solveIterated(
      DMatrixRMaj jacobian, double damping, int passes, DMatrix6 twist, double[] step) {
    Arrays.fill(step, 0);
    gram(jacobian, null, 0);
    for (int row = 0; row < 6; row++) {
      double square = m.unsafe_get(row, row);
      m.unsafe_set(row, row, square + damping * Math.max(1, square / 10));
    }
    if (!CommonOps_DDF6.cholL(m)) {
      return;
    }
    for (int pass = 0; pass < passes; pass++) {
      if (pass > 0) {
        multiply(jacobian, step, y);
        CommonOps_DDF6.subtract(twist, y, y);
      }
      substitute(pass > 0 ? y : twist);
      for (int i = 0; i < step.length; i++) {
        step[i] += dot(jacobian, i, y);
      }
    }
  }

  /** Writes J·step into {@code twist}. */
  static void multiply(DMatrixRMaj jacobian, double[] step, DMatrix6 twist) {
    for (int row = 0; row < 6; row++) {
      double sum = 0;
      for (int i = 0; i < step.length; i++) {
        sum += jacobian.unsafe_get(row, i) * step[i];
      }
      twist.unsafe_set(row, 0, sum);
    }
  }

  /** A column of the Jacobian times a twist. */
  private static double dot(DMatrixRMaj jacobian, int i, DMatrix6 v) {
    double[] j = jacobian.data;
    int n = jacobian.numCols;
    return (j[i] * v.a1 + j[i + n] * v.a2 + j[i + 2 * n] * v.a3)
        + (j[i + 3 * n] * v.a4 + j[i + 4 * n] * v.a5 + j[i + 5 * n] * v.a6);
  }

  /** The lower triangle of JJᵀ + λI. */
  private void gram(DMatrixRMaj jacobian, boolean @Nullable [] held, double damping) {
    CommonOps_DDF6.fill(m, 0);
    m.a11 = m.a22 = m.a33 = m.a44 = m.a55 = m.a66 = damping;
    double[] j = jacobian.data;
    int n = jacobian.numCols;
    for (int i = 0; i < n; i++) {
      if (held != null && held[i]) {
        continue;
      }
      double a = j[i], b = j[i + n], c = j[i + 2 * n];
      double d = j[i + 3 * n], e = j[i + 4 * n], f = j[i + 5 * n];
      m.a11 += a * a;
      m.a21 += b * a;
      m.a22 += b * b;
      m.a31 += c * a;
      m.a32 += c * b;
      m.a33 += c * c;
      m.a41 += d * a;
      m.a42 += d * b;
      m.a43 += d * c;
      m.a44 += d * d;
      m.a51 += e * a;
      m.a52 += e * b;
      m.a53 += e * c;
      m.a54 += e * d;
      m.a55 += e * e;
      m.a61 += f * a;
      m.a62 += f * b;
      m.a63 += f * c;
      m.a64 += f * d;
      m.a65 += f * e;
      m.a66 += f * f;
    }
  }

  /**
   * Solves LLᵀy = v, forward and then back. The divisions come first, so that they overlap. The
   * vector v may be y itself.
   */
  private void substitute(DMatrix6 v) {
    double r1 = 1 / m.a11, r2 = 1 / m.a22, r3 = 1 / m.a33;
    double r4 = 1 / m.a44, r5 = 1 / m.a55, r6 = 1 / m.a66;
    double z1 = v.a1 * r1;
    double z2 = (v.a2 - m.a21 * z1) * r2;
    double z3 = (v.a3 - m.a31 * z1 - m.a32 * z2) * r3;
    double z4 = (v.a4 - m.a41 * z1 - m.a42 * z2 - m.a43 * z3) * r4;
    double z5 = (v.a5 - m.a51 * z1 - m.a52 * z2 - m.a53 * z3 - m.a54 * z4) * r5;
    double z6 = (v.a6 - m.a61 * z1 - m.a62 * z2 - m.a63 * z3 - m.a64 * z4 - m.a65 * z5) * r6;
    y.a6 = z6 * r6;
    y.a5 = (z5 - m.a65 * y.a6) * r5;
    y.a4 = (z4 - m.a64 * y.a6 - m.a54 * y.a5) * r4;
    y.a3 = (z3 - m.a63 * y.a6 - m.a53 * y.a5 - m.a43 * y.a4) * r3;
    y.a2 = (z2 - m.a62 * y.a6 - m.a52 * y.a5 - m.a42 * y.a4 - m.a32 * y.a3) * r2;
    y.a1 = (z1 - m.a61 * y.a6 - m.a51 * y.a5 - m.a41 * y.a4 - m.a31 * y.a3 - m.a21 * y.a2) * r1;
  }
}
