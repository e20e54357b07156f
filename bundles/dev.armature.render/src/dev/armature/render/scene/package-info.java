/**
 * Turns an arm, its tool, its cell and its parts into something to draw. Start at {@link
 * dev.armature.render.scene.SceneFactory}.
 */
@NullMarked
package dev.armature.render.scene;

import org.jspecify.annotations.NullMarked;
