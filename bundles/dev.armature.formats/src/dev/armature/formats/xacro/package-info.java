/**
 * Xacro, ROS's macro language for XML. Expressions are a subset of Python that computes values and
 * can do nothing else.
 */
@NullMarked
package dev.armature.formats.xacro;

import org.jspecify.annotations.NullMarked;
