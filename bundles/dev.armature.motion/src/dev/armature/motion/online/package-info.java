/** Motion toward a target that may change in every period. */
@NullMarked
package dev.armature.motion.online;

import org.jspecify.annotations.NullMarked;
