/**
 * From a request to move an arm in its scene to a trajectory that is solved, timed and checked for
 * collisions, or to the reason why there is none. Nothing here knows the language or a device.
 */
@NullMarked
package dev.armature.planner;

import org.jspecify.annotations.NullMarked;
