/** The files of a program: parsing them, following their imports, and what each name refers to. */
@NullMarked
package dev.armature.lang.source;

import org.jspecify.annotations.NullMarked;
