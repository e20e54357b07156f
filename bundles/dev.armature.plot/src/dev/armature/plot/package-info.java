/** Plots as images, drawn by XChart with no display, for the command line and the workbench. */
@NullMarked
package dev.armature.plot;

import org.jspecify.annotations.NullMarked;
