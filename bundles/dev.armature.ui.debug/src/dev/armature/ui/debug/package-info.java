/** Launching and debugging in the workbench: tabs, shortcuts, breakpoints, links and the stage. */
@NullMarked
package dev.armature.ui.debug;

import org.jspecify.annotations.NullMarked;
