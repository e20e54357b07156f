package dev.armature.kinematics.search;

import org.ejml.data.DMatrixRMaj;

/** The coordinates of the tip's pose that a target constrains. */
public enum TaskSpace {
  POSITION,
  /** The position and the direction of the z axis. */
  APPROACH,
  POSE;

  /** The space of a target with 3, 5 or 6 constraints. */
  public static TaskSpace of(int constraints) {
    return switch (constraints) {
      case 3 -> POSITION;
      case 5 -> APPROACH;
      case 6 -> POSE;
      default ->
          throw new IllegalArgumentException("no target has " + constraints + " constraints");
    };
  }

  int dimension() {
    return this == POSE ? 6 : this == APPROACH ? 5 : 3;
  }

  /**
   * Weights the rows of a geometric Jacobian in place, and takes out what is not constrained.
   *
   * @param tip in the form of {@code Pose.toArray}
   */
  public void project(
      DMatrixRMaj jacobian, double[] tip, double positionWeight, double angleWeight) {
    int n = jacobian.numCols;
    double[] data = jacobian.data;
    for (int i = 3 * n; i < 4 * n && this == APPROACH; i++) {
      double spin = data[i] * tip[2] + data[i + n] * tip[5] + data[i + 2 * n] * tip[8];
      data[i] -= spin * tip[2];
      data[i + n] -= spin * tip[5];
      data[i + 2 * n] -= spin * tip[8];
    }
    double weight = this == POSITION ? 0 : angleWeight;
    for (int i = 0; i < 3 * n; i++) {
      data[i] *= positionWeight;
      data[3 * n + i] *= weight;
    }
  }
}
