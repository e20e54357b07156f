/** The entry to motion planning: validates a request, finds its path, times it and blends it. */
@NullMarked
package dev.armature.motion.generator;

import org.jspecify.annotations.NullMarked;
