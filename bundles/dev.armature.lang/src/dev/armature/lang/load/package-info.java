/** Loads a program: parses its files as Xtext resources, and follows their imports. */
@NullMarked
package dev.armature.lang.load;

import org.jspecify.annotations.NullMarked;
