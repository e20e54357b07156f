/** What drivers and sensors have in common: declared settings, and calls that may hang. */
@NullMarked
package dev.armature.runtime.plugin;

import org.jspecify.annotations.NullMarked;
