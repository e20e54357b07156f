/**
 * Motion among obstacles: {@link dev.armature.motion.route.RoutePlanner} finds a route round them,
 * and {@link dev.armature.motion.route.TrajectoryMotion} lets any trajectory be checked against
 * them.
 */
@NullMarked
package dev.armature.motion.route;

import org.jspecify.annotations.NullMarked;
