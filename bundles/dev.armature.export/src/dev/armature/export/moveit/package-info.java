/** Exports an arm as a ROS 2 package for MoveIt and ros2_control. */
@NullMarked
package dev.armature.export.moveit;

import org.jspecify.annotations.NullMarked;
