/** The Plots view: the task on the stage as curves, tied to the timeline. */
@NullMarked
package dev.armature.ui.plot;

import org.jspecify.annotations.NullMarked;
