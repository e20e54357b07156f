/** A device in the user's hands, outside any task: its link, and the widgets that work it. */
@NullMarked
package dev.armature.ui.device;

import org.jspecify.annotations.NullMarked;
