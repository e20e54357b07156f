/**
 * Turns the robot model's arm, tool and cell into collision geometry, and follows the parts as a
 * task moves them. Start at {@link dev.armature.scene.ArmWorld}.
 */
@NullMarked
package dev.armature.scene;

import org.jspecify.annotations.NullMarked;
