/** Writes the project of a new plug-in, from the templates that lie beside these classes. */
@NullMarked
package dev.armature.kit.project;

import org.jspecify.annotations.NullMarked;
