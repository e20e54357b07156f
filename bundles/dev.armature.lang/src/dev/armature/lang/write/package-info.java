/** Writes arms as source text, laid out as a person would write them. */
@NullMarked
package dev.armature.lang.write;

import org.jspecify.annotations.NullMarked;
