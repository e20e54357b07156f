/**
 * The 3D view. Other views share what it shows through {@link dev.armature.ui.view.SceneViewModel},
 * and editors show an arm of their own in an {@link dev.armature.ui.view.ArmCanvas}.
 */
@NullMarked
package dev.armature.ui.view;

import org.jspecify.annotations.NullMarked;
