/** The plug-ins that a user has installed: their folder, what is wrong with them, and loading. */
@NullMarked
package dev.armature.plugins;

import org.jspecify.annotations.NullMarked;
