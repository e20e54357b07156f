/** The files that wizards make: examples, new arms and imported ones, each with a task to try. */
@NullMarked
package dev.armature.lang.edit.starter;

import org.jspecify.annotations.NullMarked;
