/** What drivers and sensors have in common: their types, and the settings that those declare. */
@NullMarked
package dev.armature.runtime.plugin;

import org.jspecify.annotations.NullMarked;
