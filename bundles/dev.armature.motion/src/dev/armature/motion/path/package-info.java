/** Paths in joint space, and the ranges and limits that a motion along one must keep. */
@NullMarked
package dev.armature.motion.path;

import org.jspecify.annotations.NullMarked;
