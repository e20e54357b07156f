package dev.armature.solver.analytic;

import dev.armature.kinematics.search.JointSpace;
import dev.armature.kinematics.search.Mobility;
import java.util.List;

/**
 * A chain's closed form.
 *
 * @param unbounded the joint space without its ranges
 * @param defect how far the chain is from the geometry that the steps assume
 */
record Plan(
    JointSpace space,
    JointSpace unbounded,
    Mobility mobility,
    Loop loop,
    List<Step> steps,
    double defect) {
  boolean hasSpareJoints() {
    return !steps.isEmpty() && steps.get(0) instanceof Step.Spare;
  }
}
