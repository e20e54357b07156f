/** Writes a run as an animated GIF, with the renderer that also draws the 3D view. */
@NullMarked
package dev.armature.render;

import org.jspecify.annotations.NullMarked;
