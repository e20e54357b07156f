/**
 * Building, checking, storing and compiling the robot model of {@code dev.armature.model.robot}.
 */
@NullMarked
package dev.armature.model;

import org.jspecify.annotations.NullMarked;
