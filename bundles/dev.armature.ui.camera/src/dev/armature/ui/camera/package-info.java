/** The view of what sensors see. */
@NullMarked
package dev.armature.ui.camera;

import org.jspecify.annotations.NullMarked;
