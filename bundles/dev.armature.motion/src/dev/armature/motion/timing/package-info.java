/** Time parameterization: gives a path the time law that its profile and the limits call for. */
@NullMarked
package dev.armature.motion.timing;

import org.jspecify.annotations.NullMarked;
