/**
 * Draws triangles, lines and dots into pixels, with no display and no GPU. It knows nothing of
 * robots. Start at {@link dev.armature.render.raster.SceneRenderer}.
 */
@NullMarked
package dev.armature.render.raster;

import org.jspecify.annotations.NullMarked;
