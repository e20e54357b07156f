/** Exports a task as a table of joint values at a fixed rate: as C, or as a ROS trajectory. */
@NullMarked
package dev.armature.export.table;

import org.jspecify.annotations.NullMarked;
