/** Finds sensors, and stands between them and the interpreter. */
@NullMarked
package dev.armature.runtime.sensing;

import org.jspecify.annotations.NullMarked;
