/** The services that need only a program's tokens. They are quick enough for every keystroke. */
@NullMarked
package dev.armature.lang.ide.text;

import org.jspecify.annotations.NullMarked;
