/**
 * The one interpreter. It turns a task into planned, verified and collision-checked motion, and
 * tells an {@link dev.armature.runtime.interpret.Observer}. A check and a run differ only in that.
 */
@NullMarked
package dev.armature.interpreter;

import org.jspecify.annotations.NullMarked;
