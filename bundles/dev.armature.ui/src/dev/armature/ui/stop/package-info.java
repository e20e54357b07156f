/**
 * The stop and the speed override, within reach wherever the user is, and exclusive access to
 * devices.
 */
@NullMarked
package dev.armature.ui.stop;

import org.jspecify.annotations.NullMarked;
