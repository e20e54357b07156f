/** Joins motions by rounding the corners between them, so that the arm need not stop. */
@NullMarked
package dev.armature.motion.blend;

import org.jspecify.annotations.NullMarked;
