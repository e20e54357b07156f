/** The Plots view: the 3D view's task as curves, tied to the timeline. */
@NullMarked
package dev.armature.ui.plot;

import org.jspecify.annotations.NullMarked;
