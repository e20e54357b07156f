package dev.armature.model;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

/** Homogeneous transforms from the textbook, sharing no code with the kinematics. */
final class Matrices {
  private Matrices() {}

  static double[][] shift(double x, double y, double z) {
    return new double[][] {{1, 0, 0, x}, {0, 1, 0, y}, {0, 0, 1, z}, {0, 0, 0, 1}};
  }

  static double[][] rx(double a) {
    return new double[][] {
      {1, 0, 0, 0}, {0, cos(a), -sin(a), 0}, {0, sin(a), cos(a), 0}, {0, 0, 0, 1}
    };
  }

  static double[][] ry(double a) {
    return new double[][] {
      {cos(a), 0, sin(a), 0}, {0, 1, 0, 0}, {-sin(a), 0, cos(a), 0}, {0, 0, 0, 1}
    };
  }

  static double[][] rz(double a) {
    return new double[][] {
      {cos(a), -sin(a), 0, 0}, {sin(a), cos(a), 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}
    };
  }

  /** From x, y, z, roll, pitch and yaw. */
  static double[][] placed(double[] p) {
    return product(shift(p[0], p[1], p[2]), rz(p[5]), ry(p[4]), rx(p[3]));
  }

  /** The exponential of the twist (w, v), summed as a power series. */
  static double[][] exp(double[] w, double[] v, double amount) {
    double[][] twist = {
      {0, -w[2], w[1], v[0]}, {w[2], 0, -w[0], v[1]}, {-w[1], w[0], 0, v[2]}, {0, 0, 0, 0}
    };
    double[][] sum = product();
    double[][] term = product();
    for (int k = 1; k < 40; k++) {
      term = product(term, twist);
      for (int i = 0; i < 16; i++) {
        term[i / 4][i % 4] *= amount / k;
        sum[i / 4][i % 4] += term[i / 4][i % 4];
      }
    }
    return sum;
  }

  static double[][] product(double[][]... factors) {
    double[][] product = shift(0, 0, 0);
    for (double[][] factor : factors) {
      double[][] next = new double[4][4];
      for (int i = 0; i < 64; i++) {
        next[i / 16][i % 4] += product[i / 16][i / 4 % 4] * factor[i / 4 % 4][i % 4];
      }
      product = next;
    }
    return product;
  }
}
