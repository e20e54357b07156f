/** Finds what would go wrong on the arm, by running each task with nothing attached. */
@NullMarked
package dev.armature.runtime.check;

import org.jspecify.annotations.NullMarked;
