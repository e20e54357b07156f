/**
 * Turns motions into trajectories that keep an arm's limits. Start at {@link
 * dev.armature.motion.Planner}.
 *
 * <p>A motion first becomes a <em>path</em> q(s), a curve in joint space, and then gets a <em>time
 * law</em> s(t). Both are piecewise polynomials, so limits are established over whole intervals
 * rather than at grid points. A prime is a derivative by s; all values are in SI units.
 */
@NullMarked
package dev.armature.motion;

import org.jspecify.annotations.NullMarked;
