/** The stop and the speed override, within reach wherever the user is, and who has the arm. */
@NullMarked
package dev.armature.ui.stop;

import org.jspecify.annotations.NullMarked;
