/** The wizards that calibrate a device and a tool. */
@NullMarked
package dev.armature.ui.device.wizards;

import org.jspecify.annotations.NullMarked;
