/** Values, the built-in functions, and the evaluation of expressions. */
@NullMarked
package dev.armature.lang.eval;

import org.jspecify.annotations.NullMarked;
