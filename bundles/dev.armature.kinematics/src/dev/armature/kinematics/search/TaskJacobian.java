package dev.armature.kinematics.search;

import org.ejml.data.DMatrixRMaj;

/** Fits a Jacobian to what counts of a target. */
public final class TaskJacobian {
  private TaskJacobian() {}

  /**
   * Takes the turn about the tip's own z axis out of the angular rows, in place.
   *
   * @param tip in the form of {@code Pose.toArray}
   */
  public static void ignoreSpin(DMatrixRMaj jacobian, double[] tip) {
    int n = jacobian.numCols;
    double[] data = jacobian.data;
    for (int i = 3 * n; i < 4 * n; i++) {
      double spin = data[i] * tip[2] + data[i + n] * tip[5] + data[i + 2 * n] * tip[8];
      data[i] -= spin * tip[2];
      data[i + n] -= spin * tip[5];
      data[i + 2 * n] -= spin * tip[8];
    }
  }
}
