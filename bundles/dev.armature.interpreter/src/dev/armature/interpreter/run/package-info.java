/** Running a task: setpoints in each period, through the supervisor, to a driver and a trace. */
@NullMarked
package dev.armature.interpreter.run;

import org.jspecify.annotations.NullMarked;
