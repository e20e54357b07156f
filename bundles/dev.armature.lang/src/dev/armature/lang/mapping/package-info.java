/** Turns the declarations of a program into the robot model. */
@NullMarked
package dev.armature.lang.mapping;

import org.jspecify.annotations.NullMarked;
