/** The "Armature task" launch configuration, and its debug model. Nothing here sees SWT. */
@NullMarked
package dev.armature.debug;

import org.jspecify.annotations.NullMarked;
