/**
 * Inverse kinematics in closed form, found from where a chain's axes lie.
 *
 * <p>With each joint's motion written as a screw E in the base frame, the arm and its target close
 * a loop: E₁·E₂·…·Eₙ·G⁻¹ = I. Neighbouring joints whose axes meet leave that point where it is;
 * parallel ones leave a plane. If the unknown joints other than one fall into two such runs, the
 * distance or angle between the two runs' invariants can be measured both ways round the loop, and
 * that is an equation in the one joint alone. These equations are the subproblems of Paden and
 * Kahan: point and point give the third, point and plane or two directions their relative with a
 * plane, and a whole vector the first. With two joints left over, a quartic results.
 *
 * <p>{@code SubproblemDecomposer} looks for an order of such steps, once for a chain, and {@code
 * BranchEnumerator} follows it for a target. {@code SixAxisClosedForm} is the same mathematics
 * unrolled for the two commonest layouts.
 */
@NullMarked
package dev.armature.solver.analytic;

import org.jspecify.annotations.NullMarked;
