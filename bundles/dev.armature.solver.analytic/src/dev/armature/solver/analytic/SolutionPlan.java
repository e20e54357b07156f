package dev.armature.solver.analytic;

import dev.armature.kinematics.search.JacobianRank;
import dev.armature.kinematics.search.JointSpace;
import java.util.List;

/**
 * A chain's closed form.
 *
 * @param unbounded the joint space without its ranges
 * @param defect how far the chain is from the geometry that the steps assume
 */
record SolutionPlan(
    JointSpace space,
    JointSpace unbounded,
    JacobianRank rank,
    KinematicLoop loop,
    List<SolutionStep> steps,
    double defect) {
  boolean hasSpareJoints() {
    return !steps.isEmpty() && steps.get(0) instanceof SolutionStep.RedundantJointStep;
  }
}
