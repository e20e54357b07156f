/** The "Armature task" launch configuration. Nothing here sees SWT. */
@NullMarked
package dev.armature.debug;

import org.jspecify.annotations.NullMarked;
