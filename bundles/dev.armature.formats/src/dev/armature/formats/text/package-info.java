/** Writes arms in the Armature language, as a person would have. */
@NullMarked
package dev.armature.formats.text;

import org.jspecify.annotations.NullMarked;
