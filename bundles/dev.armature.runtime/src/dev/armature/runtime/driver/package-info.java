/** What a plug-in implements for the extension point {@code dev.armature.runtime.drivers}. */
@NullMarked
package dev.armature.runtime.driver;

import org.jspecify.annotations.NullMarked;
