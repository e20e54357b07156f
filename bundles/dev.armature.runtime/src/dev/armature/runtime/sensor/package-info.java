/** What a plug-in implements for the extension point {@code dev.armature.runtime.sensors}. */
@NullMarked
package dev.armature.runtime.sensor;

import org.jspecify.annotations.NullMarked;
