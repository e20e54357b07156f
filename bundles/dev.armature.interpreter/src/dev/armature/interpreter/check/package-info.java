/** Finds what would go wrong on the arm, by running each task with nothing attached. */
@NullMarked
package dev.armature.interpreter.check;

import org.jspecify.annotations.NullMarked;
