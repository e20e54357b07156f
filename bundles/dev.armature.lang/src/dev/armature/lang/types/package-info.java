/**
 * Types, and the declaration of each operator, element, statement and option. The static check and
 * the evaluator apply these same rules, the one to expressions and the other to values.
 */
@NullMarked
package dev.armature.lang.types;

import org.jspecify.annotations.NullMarked;
