/** Run As, and the tabs of an "Armature task" launch configuration. */
@NullMarked
package dev.armature.ui.launch;

import org.jspecify.annotations.NullMarked;
