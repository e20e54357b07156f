/**
 * The numerical tools that the solvers, the analysis of their failures and Cartesian paths share.
 * Package {@code ik} uses them, so they know nothing of its types.
 */
@NullMarked
package dev.armature.kinematics.search;

import org.jspecify.annotations.NullMarked;
