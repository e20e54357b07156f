/**
 * Motion requests, their options, and the trajectories that {@link
 * dev.armature.motion.generator.TrajectoryGenerator} makes of them within an arm's limits.
 *
 * <p>A motion first becomes a <em>path</em> q(s), a curve in joint space, and then gets a <em>time
 * law</em> s(t). Both are piecewise polynomials, so limits are established over whole intervals
 * rather than at grid points. A prime is a derivative by s; all values are in SI units.
 */
@NullMarked
package dev.armature.motion;

import org.jspecify.annotations.NullMarked;
