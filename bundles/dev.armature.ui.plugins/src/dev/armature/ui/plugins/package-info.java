/** Installing and removing plug-ins from the workbench, and reporting those that do not load. */
@NullMarked
package dev.armature.ui.plugins;

import org.jspecify.annotations.NullMarked;
