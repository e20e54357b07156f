/**
 * Manual control of a device, outside any task: the connection, and the widgets that operate it.
 */
@NullMarked
package dev.armature.ui.device;

import org.jspecify.annotations.NullMarked;
