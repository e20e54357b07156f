/** Running a task: setpoints in each period, through the supervisor, to a driver and a trace. */
@NullMarked
package dev.armature.runtime.run;

import org.jspecify.annotations.NullMarked;
