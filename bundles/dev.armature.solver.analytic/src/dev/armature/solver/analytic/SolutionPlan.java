package dev.armature.solver.analytic;

import dev.armature.kinematics.search.JacobianRank;
import dev.armature.kinematics.search.JointSpace;
import java.util.List;

/**
 * A chain's closed form: the steps that find its joints one at a time.
 *
 * @param unbounded the joint space without its ranges
 * @param deviation how far the chain is from the geometry that the steps assume
 */
record SolutionPlan(
    JointSpace space,
    JointSpace unbounded,
    JacobianRank rank,
    KinematicLoop loop,
    List<SolutionStep> steps,
    double deviation) {
  boolean hasSpareJoints() {
    return !steps.isEmpty() && steps.get(0) instanceof SolutionStep.RedundantJointStep;
  }
}
