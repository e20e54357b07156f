/** What follows from a program's tokens alone. It is quick enough for every keystroke. */
@NullMarked
package dev.armature.lang.ide.text;

import org.jspecify.annotations.NullMarked;
