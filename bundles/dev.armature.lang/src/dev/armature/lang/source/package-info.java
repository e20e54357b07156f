/** The parsed files of a program, places in them, and what each name refers to. */
@NullMarked
package dev.armature.lang.source;

import org.jspecify.annotations.NullMarked;
