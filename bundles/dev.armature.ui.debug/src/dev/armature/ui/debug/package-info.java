/**
 * Launching and debugging in the workbench: tabs, shortcuts, breakpoints, console links and the
 * live display of a run.
 */
@NullMarked
package dev.armature.ui.debug;

import org.jspecify.annotations.NullMarked;
