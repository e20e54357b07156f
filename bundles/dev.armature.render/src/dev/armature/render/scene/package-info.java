/**
 * Turns an arm, its tool, its cell and its parts into something to draw. Start at {@link
 * dev.armature.render.scenery.Scenery}.
 */
@NullMarked
package dev.armature.render.scene;

import org.jspecify.annotations.NullMarked;
