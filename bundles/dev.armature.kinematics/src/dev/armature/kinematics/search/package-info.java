/** The numerical tools that the built-in solvers share with the explanation of failures. */
@NullMarked
package dev.armature.kinematics.search;

import org.jspecify.annotations.NullMarked;
