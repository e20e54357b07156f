package dev.armature.kinematics.search;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.math.FastTrig;
import org.ejml.data.DMatrix6;
import org.ejml.data.DMatrixRMaj;

/**
 * The weighted twist that would take the tip to a target, and the Jacobian to match. What lies
 * outside the task space is zero in both.
 */
final class PoseResidual {
  private final Chain chain;
  private final TaskSpace task;
  private final double[] goal;
  private final double positionWeight;
  private final double angleWeight;
  private final double[] tip = new double[Pose.ARRAY_LENGTH];
  private final DMatrixRMaj jacobian;
  private final DMatrix6 twist = new DMatrix6();

  PoseResidual(
      Chain chain, Pose target, TaskSpace task, double positionWeight, double angleWeight) {
    this.chain = chain;
    this.task = task;
    goal = target.toArray();
    this.positionWeight = positionWeight;
    this.angleWeight = angleWeight;
    jacobian = new DMatrixRMaj(6, chain.size());
  }

  DMatrixRMaj jacobian() {
    return jacobian;
  }

  DMatrix6 twist() {
    return twist;
  }

  TargetFit fit() {
    return TargetFit.of(tip, goal, task);
  }

  /** Moves to new joint values, and returns the twist's squared length. */
  double evaluate(double[] q) {
    chain.jacobian(q, tip, jacobian);
    twist.a1 = (goal[9] - tip[9]) * positionWeight;
    twist.a2 = (goal[10] - tip[10]) * positionWeight;
    twist.a3 = (goal[11] - tip[11]) * positionWeight;
    if (task != TaskSpace.POSITION) {
      updateRotationError();
    }
    task.project(jacobian, tip, positionWeight, angleWeight);
    return (twist.a1 * twist.a1 + twist.a2 * twist.a2 + twist.a3 * twist.a3)
        + (twist.a4 * twist.a4 + twist.a5 * twist.a5 + twist.a6 * twist.a6);
  }

  /** The rotation vector, from the cross and dot products of the axes that are to agree. */
  private void updateRotationError() {
    boolean whole = task == TaskSpace.POSE;
    double x = 0;
    double y = 0;
    double z = 0;
    double dot = 0;
    for (int i = whole ? 0 : 2; i < 3; i++) {
      x += tip[3 + i] * goal[6 + i] - tip[6 + i] * goal[3 + i];
      y += tip[6 + i] * goal[i] - tip[i] * goal[6 + i];
      z += tip[i] * goal[3 + i] - tip[3 + i] * goal[i];
      dot += tip[i] * goal[i] + tip[3 + i] * goal[3 + i] + tip[6 + i] * goal[6 + i];
    }
    double sine = Math.sqrt(x * x + y * y + z * z);
    double cosine = whole ? dot - 1 : dot; // for a whole pose both are doubled
    if (sine < 1e-12 && cosine < 0) {
      // A half turn has no axis by this formula; any turn across the tip's z makes progress.
      x = tip[0];
      y = tip[3];
      z = tip[6];
      sine = 1;
      cosine = -1e12;
    }
    double scale = sine < 1e-6 && cosine > 0 ? 1 / cosine : FastTrig.atan2(sine, cosine) / sine;
    twist.a4 = x * scale * angleWeight;
    twist.a5 = y * scale * angleWeight;
    twist.a6 = z * scale * angleWeight;
  }
}
