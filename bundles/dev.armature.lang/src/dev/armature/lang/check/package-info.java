/** The static check: names, types and units, and where each statement may stand. */
@NullMarked
package dev.armature.lang.check;

import org.jspecify.annotations.NullMarked;
