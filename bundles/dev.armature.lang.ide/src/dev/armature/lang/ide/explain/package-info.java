/** Hovers and hints: documentation, values, reachability and durations. */
@NullMarked
package dev.armature.lang.ide.explain;

import org.jspecify.annotations.NullMarked;
